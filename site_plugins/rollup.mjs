// Run by rollup.py, in a folder that holds Rollup. Reads the modules and writes the chunks, as JSON.
import { posix } from "node:path";
import { stdin, stdout } from "node:process";
import { json } from "node:stream/consumers";
import { rollup } from "./dist/es/rollup.js";

const { sources, entries } = await json(stdin);

const inMemory = {
  name: "in-memory",
  resolveId: (path, importer) => (importer ? posix.join(posix.dirname(importer), path) : path),
  load: (path) => sources[path],
  // A module's `import.meta.url` stays its own address, whichever chunk it lands in.
  resolveImportMeta(_, { chunkId, moduleId }) {
    const path = posix.relative(posix.dirname(chunkId), moduleId);
    return `new URL(${JSON.stringify(path)}, import.meta.url).href`;
  },
};

const bundle = await rollup({
  input: entries,
  plugins: [inMemory],
  preserveEntrySignatures: "allow-extension",
  treeshake: false,
  onwarn(warning) {
    if (warning.code !== "CIRCULAR_DEPENDENCY") throw new Error(warning.message);
  },
});
// A chunk takes the path of the module that imports the rest, which is its last.
const path = (chunk) => chunk.facadeModuleId ?? chunk.moduleIds.at(-1);
const { output } = await bundle.generate({ entryFileNames: path, chunkFileNames: path });
const chunks = output.map(({ fileName, code, imports, moduleIds }) => [
  fileName,
  { code, imports, modules: moduleIds },
]);
stdout.write(JSON.stringify(Object.fromEntries(chunks)));
