from urllib.parse import urlsplit

PLOT = "document.querySelector('#chart .js-plotly-plot')"
READY = ".stage:has(#readouts strong):has(.main-svg), .card, .text h1, #fixed h1"
CURVES = f"JSON.stringify({PLOT}?.data?.map(trace => [trace.name, trace.x, trace.y]))"


class Visitor:
    """Someone using the dashboard in Chromium."""

    def __init__(self, browser, address, width=1366, height=768, under_policy=False, touch=False):
        context = browser.new_context(
            viewport={"width": width, "height": height},
            has_touch=touch,
            permissions=["clipboard-read", "clipboard-write"],
            bypass_csp=not under_policy,  # waiting for a function needs eval, which it forbids
        )
        self.page, self.faults, host = context.new_page(), [], urlsplit(address).netloc
        self.page.on("console", lambda m: m.type == "error" and self.faults.append(m.text))
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("request", lambda request: self._check_host(request.url, host))
        self.page.set_default_timeout(15_000)
        self.page.goto(address)
        self.page.wait_for_selector(READY, state="attached")

    def _check_host(self, url, host):
        if url.startswith("http") and urlsplit(url).netloc != host:
            self.faults.append(f"asked another host for {url}")

    def curves(self):
        return self.page.evaluate(CURVES)

    def windows(self):
        return self.page.evaluate(f"[{PLOT}.layout.xaxis.range, {PLOT}.layout.yaxis.range]")

    def wait_for_curves(self, curves, same):
        self.page.wait_for_function(
            f"old => ({CURVES} === old) === {str(same).lower()}", arg=curves
        )

    def change(self, action):
        """Do something, and wait until the chart shows its full result."""
        before = self.curves()
        action()
        self.wait_for_curves(before, same=False)
        self.settle()

    def follow(self, link):
        self.page.evaluate("link => stanton.go(link)", link)
        self.settle()

    def settle(self):
        self.page.evaluate("stanton.settled().then(() => new Promise(r => setTimeout(r, 250)))")

    def sliders(self):
        return self.page.get_by_role("slider").all()

    def box(self, name):
        return self.page.get_by_role("textbox", name=name)

    def grab(self, slider):
        """Press on a slider's thumb; return a function that moves it to a share of its track."""
        slider.scroll_into_view_if_needed()
        slider.hover()
        self.page.mouse.down()
        track = slider.locator("..").bounding_box()
        middle = track["y"] + track["height"] / 2
        return lambda share: self.page.mouse.move(track["x"] + share * track["width"], middle)

    def drag(self, slider, share):
        self.grab(slider)(share)
        self.page.wait_for_timeout(50)  # the slider reads the pointer once a frame
        self.page.mouse.up()

    def press(self, label):
        self.page.get_by_role("button", name=label).click()

    def copy_link(self):
        self.press("Copy link")
        self.page.wait_for_selector("[data-done]")
        return self.page.evaluate("navigator.clipboard.readText()")
