from contextlib import ExitStack
from urllib.parse import urlsplit

PLOT = "document.querySelector('#chart .js-plotly-plot')"
READY = ".stage:has(#readouts strong):has(.main-svg), .card, .text h1, #fixed h1"
CURVES = f"JSON.stringify({PLOT}?.data?.map(trace => [trace.name, trace.x, trace.y]))"
TWO_FRAMES = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
SHARE = "slider => (slider.value - slider.min) / (slider.max - slider.min)"
THUMB = 18  # px, as in assets/sliders.css


class Visitor:
    """Someone using the dashboard in Chromium.

    `fresh` asks for a new profile, with empty caches. So do `under_policy`, `touch` and
    `offline`.
    """

    def __init__(self, tabs, width=1366, height=768, fresh=False, **profile):
        self._tabs, self._is_borrowed = tabs, not (fresh or profile)
        self.page = tabs.take() if self._is_borrowed else tabs.new(**profile)
        self.page.set_viewport_size({"width": width, "height": height})
        self.faults, self.requests, self._cleanup = [], [], ExitStack()
        self._cleanup.callback(self._release_tab)

    def open(self, address):
        host = urlsplit(address).netloc
        self._listen("console", lambda m: m.type == "error" and self.faults.append(m.text))
        self._listen("pageerror", lambda error: self.faults.append(str(error)))
        self._listen("request", lambda request: self._check_host(request.url, host))
        self.page.goto(address)
        self.page.wait_for_selector(READY, state="attached")

    def leave(self):
        """Free the tab for the next visitor. The faults so far still count."""
        self._cleanup.close()

    def _release_tab(self):
        if self._is_borrowed and self.page.url.startswith("http") and not self.page.is_closed():
            self._tabs.give_back(self.page)
        else:
            self.page.context.close()

    def _listen(self, event, listener):
        self.page.on(event, listener)
        self._cleanup.callback(self.page.remove_listener, event, listener)

    def _check_host(self, url, host):
        self.requests.append(url)
        if url.startswith("http") and urlsplit(url).netloc != host:
            self.faults.append(f"asked another host for {url}")

    def devtools(self):
        """A session of Chromium's own protocol. What it emulates ends with the visit."""
        session = self.page.context.new_cdp_session(self.page)
        self._cleanup.callback(session.detach)
        return session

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
        slider.hover()  # which waits until it is in view, still and uncovered
        track = slider.bounding_box()
        start, travel = track["x"] + THUMB / 2, track["width"] - THUMB

        def move(share):
            self.page.mouse.move(start + share * travel, track["y"] + track["height"] / 2)

        move(slider.evaluate(SHARE))
        self.page.mouse.down()
        return move

    def drag(self, slider, share):
        self.grab(slider)(share)
        self.page.mouse.up()

    def press(self, label):
        self.page.get_by_role("button", name=label).click()

    def choose_page(self, name):
        menu = self.page.locator("nav")
        if name not in ("Design", "Validation"):
            menu.get_by_role("button", name="Effects").click()
        menu.get_by_role("link", name=name).click()

    def copy_link(self):
        self.press("Copy link")
        self.page.wait_for_selector("[data-done]")
        return self.page.evaluate("navigator.clipboard.readText()")
