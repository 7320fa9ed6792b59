"""Tabs for the visitors, each in a browser profile of its own.

A tab that has run the dashboard's scripts before opens a page in a third of the time that a new
one takes. So tabs are used again, with nothing kept but the browser's caches.
"""

# ms. The home and validation pages are computed when first asked for, beside other workers' tests.
PATIENCE = 60_000


class Tabs:
    def __init__(self, browser):
        self._browser, self._idle = browser, []

    def new(self, under_policy=False, touch=False, offline=False):
        context = self._browser.new_context(
            has_touch=touch,
            offline=offline,
            permissions=["clipboard-read", "clipboard-write"],
            bypass_csp=not under_policy,  # waiting for a function needs eval, which it forbids
        )
        context.set_default_timeout(PATIENCE)
        return context.new_page()

    def take(self):
        return self._idle.pop() if self._idle else self.new()

    def give_back(self, page):
        for other in page.context.pages:
            if other is not page:
                other.close()
        page.evaluate("localStorage.clear(); sessionStorage.clear()")
        page.context.clear_cookies()
        page.goto("about:blank")
        page.unroute_all()
        page.emulate_media(color_scheme="light")
        page.mouse.up()
        page.mouse.move(0, 0)
        devtools = page.context.new_cdp_session(page)
        devtools.send("Page.resetNavigationHistory")
        devtools.detach()
        self._idle.append(page)
