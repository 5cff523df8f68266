"""The page in real Chromium, for the tests and the benchmark. Nothing is ever downloaded."""

import os
import shutil

_FLAGS = (
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage", "--no-proxy-server", "--lang=en-US",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
)  # fmt: skip


def programs():
    """The browser and its driver on PATH, or None."""
    browser = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    driver = shutil.which("chromedriver")
    return (browser, driver) if browser and driver else None


class Page:
    """Elements go by CSS selector, and every read waits until the page has settled."""

    def __init__(self, address, downloads):
        from selenium import webdriver

        browser, driver = programs()
        options = webdriver.ChromeOptions()
        options.binary_location = browser
        for flag in (*_FLAGS, *(["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else [])):
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        self.driver = webdriver.Chrome(options, webdriver.ChromeService(driver))
        self.driver.execute_cdp_cmd(
            "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(downloads)}
        )
        self.address, self.downloads, self.script = address, downloads, self.driver.execute_script

    def open(self, fragment="", width=1400, height=900):
        """As a new visitor."""
        if self.driver.current_url.startswith(self.address):
            self.script("sessionStorage.clear()")
        self.driver.get("about:blank")
        self.driver.execute_cdp_cmd(
            "Storage.clearDataForOrigin", {"origin": self.address[:-1], "storageTypes": "local_storage,indexeddb"}
        )
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        self.driver.get(self.address + fragment)
        self.settle()

    def until(self, condition, seconds=120):
        from selenium.webdriver.support.wait import WebDriverWait

        return WebDriverWait(self.driver, seconds, poll_frequency=0.02).until(lambda _: condition())

    def settle(self):
        busy = "main[inert], main:empty, .page:empty, [aria-busy=true]:not(.live)"
        self.until(lambda: not self.count(busy))

    def count(self, selector):
        return self.script("return document.querySelectorAll(arguments[0]).length", selector)

    def find(self, selector):
        return self.until(lambda: self.driver.find_element("css selector", selector), 30)

    def texts(self, selector):
        self.settle()
        return self.script("return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector)

    def text(self, selector):
        return self.until(lambda: self.texts(selector), 30)[0]

    def value(self, selector):
        self.settle()
        return self.find(selector).get_property("value")

    def type(self, selector, text):
        """In place of what is there, key by key."""
        from selenium.webdriver import Keys

        self.script("arguments[0].focus(); arguments[0].select()", field := self.find(selector))
        field.send_keys(text or Keys.BACKSPACE)
        self.settle()

    def choose(self, selector, value):
        self.find(f'{selector} option[value="{value}"]').click()
        self.settle()

    def click(self, selector):
        self.script("arguments[0].scrollIntoView({block: 'center'})", element := self.find(selector))
        element.click()
        self.settle()

    def press(self, *keys):
        from selenium.webdriver import ActionChains

        ActionChains(self.driver, duration=0).send_keys(*keys).perform()
        self.settle()

    def download(self, selector, name):
        (path := self.downloads / name).unlink(missing_ok=True)
        self.click(selector)
        self.until(lambda: path.exists() and path.stat().st_size, 30)
        return path

    def faults(self):
        """Script errors and breaches of the content policy. The browser also logs each refusal by the API."""
        logged = [entry["message"] for entry in self.driver.get_log("browser")]
        return [line for line in logged if not ("/api/v1/" in line and "status of 4" in line)]
