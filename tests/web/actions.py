"""What a user does on the page, for the tests of several views."""

TAB, ENTER, DOWN, LEFT = "\ue004", "\ue007", "\ue015", "\ue012"


def enter(page, selector, text):
    """All at once, and without waiting for the answer."""
    script = "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('input'))"
    page.script(script, page.find(selector), text)


def paste(page, text):
    enter(page, "#cells", text)
    page.find("#table .panel")


def drop(page, **contents):
    """Files by their names, from their bytes."""
    script = """const dataTransfer = new DataTransfer();
        for (const [name, bytes] of Object.entries(arguments[1]))
            dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
        arguments[0].dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}))"""
    page.script(script, page.find(".drop"), {name: list(data) for name, data in contents.items()})


def report(page):
    page.choose("#report-format", "html")
    return page.download("#report", "report.html").read_text(encoding="utf-8")
