// Moves one answer between a field's controls and the form's answers.
import { isObject, textOf } from "./answers.js";

const textBox = (field) => field.querySelector('input[type="text"], textarea');

export function readField(field) {
  const box = textBox(field);
  if (!box) return field.querySelector("input:checked")?.value ?? "";
  const chooser = field.querySelector("select");
  const chosen = chooser && !chooser.selectedOptions[0].defaultSelected;
  return chosen ? { value: box.value, unit: chooser.value } : box.value;
}

export function writeField(field, typed) {
  const box = textBox(field);
  if (box) box.value = textOf(typed);
  else check(field, textOf(typed));
  chooseUnit(field, isObject(typed) ? typed.unit : "");
}

/** Makes the controls agree with how Python read the answer, such as a unit typed in the box. */
export function followReading(field, reading, withoutUnit) {
  if (reading?.option) check(field, reading.option);
  if (reading?.unit) chooseUnit(field, reading.unit, reading.unitLabel);
  if (withoutUnit) field.dataset.withoutUnit = withoutUnit;
  else delete field.dataset.withoutUnit;
}

/** A unit typed in the box would overrule the one just chosen, so it goes. */
export function noteEdit(field, control) {
  const { withoutUnit } = field.dataset;
  if (control.matches("select") && withoutUnit) textBox(field).value = withoutUnit;
  else delete field.dataset.withoutUnit;
}

function check(field, value) {
  for (const radio of field.querySelectorAll('input[type="radio"]')) {
    radio.checked = radio.value === value;
  }
}

function chooseUnit(field, unit, label) {
  const chooser = field.querySelector("select");
  if (!chooser) return;
  let option = [...chooser.options].find((it) => (unit ? it.value === unit : it.defaultSelected));
  option ??= chooser.appendChild(new Option(unit, unit));
  if (label) option.text = label;
  option.selected = true;
}
