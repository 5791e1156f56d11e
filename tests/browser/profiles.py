from contextlib import contextmanager

from dev.static_host import hosting


@contextmanager
def lasting_profile(browser, site):
    """A profile that tests share, with its address and a check to make after each of them."""
    with hosting(site) as host, browser.new_context(service_workers="block") as context:
        troubles = []

        def note_if_outside(request):
            if not request.url.startswith((host.url, "blob:")):
                troubles.append(request.url)

        def assert_untroubled():
            found = [*troubles, *host.violations]
            for each in (troubles, host.violations, host.served):
                each.clear()
            assert found == []

        context.on("request", note_if_outside)  # not a route, which would turn the cache off
        context.on("weberror", lambda report: troubles.append(report.error))
        yield context, host.url, assert_untroubled
