"""Open a page in Chromium, and fail on anything broken in it."""

import json
import os
import shutil
import time
from pathlib import Path
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

import pytest
from selenium import webdriver

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
FACTS = """return {
    text: document.body.innerText, headings: [...document.querySelectorAll('h2')].map(h => h.innerText),
    images: document.images.length, broken: [...document.images].filter(i => !i.naturalWidth).length,
    links: [...document.links].map(a => a.href), ids: [...document.querySelectorAll('[id]')].map(e => e.id),
    scripts: document.scripts.length, too_wide: document.documentElement.scrollWidth > innerWidth,
}"""


def inspect_page(page, ours=True):
    browser, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (browser and driver):
        assert not os.environ.get("CI"), "CI installs chromium and chromium-driver"
        pytest.skip("chromium and chromedriver are not on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = browser
    for flag in [
        *FLAGS,
        "--window-size=1200,900",
        *["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0),
    ]:
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as chrome:
        chrome.get(page.as_uri())
        time.sleep(0 if ours else 2)
        facts = chrome.execute_script(FACTS)
        events = [json.loads(entry["message"])["message"] for entry in chrome.get_log("performance")]
        errors = [entry["message"] for entry in chrome.get_log("browser") if entry["level"] == "SEVERE"]
    requests = [
        event["params"]["request"]["url"]
        for event in events
        if event["method"] == "Network.requestWillBeSent"
    ]
    assert page.as_uri() in requests
    assert [url for url in requests if url.startswith(("http", "ws"))] == []
    assert (errors, facts["broken"]) == ([], 0)
    if ours:
        assert (facts["scripts"], facts["too_wide"]) == (0, False)
        for link in map(urlsplit, facts["links"]):
            assert link.scheme == "file"
            assert Path(url2pathname(link.path)).is_file(), link.path
            assert not link.fragment or unquote(link.fragment) in facts["ids"], link.fragment
    return facts
