from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from breathmark.listening.analysis import Analysis
from breathmark.listening.report.page import html_report
from breathmark.listening.responses import read_responses
from breathmark.listening.stimuli import Design

PHONE = {"viewport": {"width": 320, "height": 640}, "has_touch": True, "color_scheme": "dark"}
expect.set_options(timeout=30_000)


def check_screen(page, heading):
    expect(page.get_by_role("heading", name=heading, exact=True)).to_be_visible()
    assert [fault["id"] for fault in Axe().run(page).response["violations"]] == []
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def test_a_rating_test_by_keyboard_alone(browser, make_study, start_server):
    study = make_study(categories=["long"], edits=[('Listening test"', '<b>Ears</b>"')])
    _, address = start_server(study)
    page = browser.new_page()
    requests, faults = [], []
    page.on("request", lambda request: requests.append(request.url.removeprefix("blob:")))
    page.on("pageerror", lambda fault: faults.append(fault))
    page.goto(address)
    check_screen(page, "How well are the words grouped?")
    expect(page.get_by_role("heading", level=1)).to_have_text("<b>Ears</b>")
    press(page, "Tab", "Space", "Enter")
    check_screen(page, "About you")
    press(page, "Tab", "Space", "Tab", "Space", "Enter")
    check_screen(page, "Set the volume")
    press(page, "p")
    expect(page.get_by_role("button", name="Start")).to_be_enabled()
    press(page, "Tab", "Enter")
    for answer, heading in enumerate(["Practice 1 of 1", "Item 1 of 2", "Item 2 of 2"], 1):
        expect(page.get_by_role("heading", name=heading)).to_be_focused()
        expect(page.get_by_role("radio").first).to_be_disabled()
        press(page, "p")
        expect(page.get_by_role("button", name="Replay")).to_be_visible()
        press(page, str(answer), "Tab")
        page.keyboard.type("p 5")
        press(page, "Tab", "Enter")
    check_screen(page, "Thank you!")
    assert not faults
    assert all(url.startswith(address) for url in requests)

    protocol, [responses] = read_responses(study)
    entries = responses.listener.entries
    assert [(entry.answer, entry.comment) for entry in entries] == [(n, "p 5") for n in (1, 2, 3)]
    page.get_by_role("button", name="another listener").click()
    expect(page.get_by_role("checkbox")).not_to_be_checked()

    report = browser.new_page(**PHONE)
    report.set_content(html_report(Analysis(study.stimuli, [responses]), study.settings, protocol))
    check_screen(report, "Scores")
    assert report.evaluate("[...document.images].every(image => image.naturalWidth)")


def test_a_comparison_on_a_phone_goes_on_after_a_crash(browser, make_study, start_server):
    study = make_study(design=Design.COMPARISON)
    process, address = start_server(study)
    page = browser.new_page(**PHONE)
    page.goto(address)
    page.get_by_label("I agree").tap()
    page.get_by_role("button", name="Continue").tap()
    page.get_by_label("Yes", exact=True).tap()
    page.get_by_label("Headphones").tap()
    for name in ("Continue", "Play", "Start", "Play A"):
        page.get_by_role("button", name=name, exact=True).tap()
    expect(page.get_by_role("button", name="Replay A")).to_be_visible()
    expect(page.get_by_label("About the same")).to_be_disabled()
    page.get_by_role("button", name="Play B").tap()
    page.get_by_label("About the same").tap()
    check_screen(page, "Practice 1 of 1")

    process.kill()
    process.wait()
    page.get_by_role("button", name="Next").tap()
    expect(page.get_by_role("alert")).to_contain_text("did not answer")
    start_server(study, port=int(address.strip("/").rpartition(":")[2]))
    page.get_by_role("button", name="Next").tap()
    expect(page.get_by_role("heading", name="Item 1 of 3")).to_be_visible()
    page.reload()
    expect(page.get_by_role("heading", name="Item 1 of 3")).to_be_visible()
