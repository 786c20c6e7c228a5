import json
import sqlite3
import time
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from breathmark.core.errors import BreathmarkError
from breathmark.listening.responses import read_responses
from breathmark.listening.server import create_app
from breathmark.listening.stimuli import Design
from breathmark.listening.study import RATINGS

ENROLMENT = {"consent": True, "background": {"experience": "No", "equipment": "Headphones"}}
NO_WAITING = [("listen_to_end = true", "listen_to_end = false")]


def enrolled(app):
    client = app.test_client()
    assert client.post("/api/session", json=ENROLMENT).status_code == 200
    return client


def rate(client, **fields):
    return client.post("/api/ratings", json={"position": 1, "answer": 3} | fields).status_code


def answers(study):
    everyone = read_responses(study)[1]
    return [[e.answer for e in each.listener.entries if e.answer] for each in everyone]


def test_nothing_that_is_sent_tells_the_versions_apart(make_study):
    study = make_study(design=Design.COMPARISON)
    client = enrolled(create_app(study))
    a, b = client.get("/audio/1/0"), client.get("/audio/1/1")
    assert a.data != b.data
    assert a.headers == b.headers
    secrets = ["elm", "oak", *(path.stem for path in study.folder.glob("clips/*"))]
    for address in ("/", "/api/session", "/audio/volume", "/audio/1/0"):
        response = client.get(address)
        text = str(response.headers) + ("" if "audio" in address else response.text)
        assert not any(secret in text for secret in secrets)


def test_only_the_current_sound_can_be_had(make_study):
    study = make_study()
    app = create_app(study)
    client = enrolled(app)
    files = [path.relative_to(study.folder) for path in study.folder.rglob("*")]
    for address in [*files, "static/../server.py", "audio/2/0", "audio/1/1"]:
        assert client.get(f"/{address}").status_code == 404
    assert app.test_client().get("/audio/1/0").status_code == 403


def test_rating_opens_when_the_sound_could_have_been_heard(make_study, monkeypatch):
    client = enrolled(create_app(make_study()))
    assert rate(client) == 425
    now = time.time()
    monkeypatch.setattr(time, "time", lambda: now)
    client.get("/audio/1/0")
    assert rate(client) == 425
    now += 1
    assert rate(client) == 200


def test_a_repeated_request_counts_once_and_only_for_its_sender(make_study):
    study = make_study(edits=NO_WAITING)
    app = create_app(study)
    first, second = enrolled(app), enrolled(app)
    first.post("/api/session", json=ENROLMENT)
    assert [rate(first), rate(first), rate(first, answer=4)] == [200, 200, 409]
    assert rate(second, listener=1, answer=5, comment="\ud800\0") == 200
    assert rate(app.test_client(), listener=1) == 403
    assert answers(study) == [[3], [5]]


def test_bad_requests_are_refused(make_study):
    study = make_study(edits=NO_WAITING)
    app = create_app(study)
    client = enrolled(app)
    assert {rate(client, answer=bad) for bad in (0, 6, 2.5, "3", True, None, [])} == {400}
    assert {rate(client, position=bad) for bad in (0, 10**30, "1")} == {400}
    assert rate(client, position=2) == 409
    assert [rate(client, comment=bad) for bad in (7, "x" * 1001, "x" * 20_000)] == [400, 400, 413]
    assert client.post("/api/ratings", data="answer=3").status_code == 415
    assert (
        client.post("/api/ratings", data="[" * 9000, mimetype="application/json").status_code == 400
    )
    for bad in ({"consent": False}, {"background": {"experience": "Maybe"}}):
        assert app.test_client().post("/api/session", json=ENROLMENT | bad).status_code == 400
    assert answers(study) == [[]]


def test_the_scale_cannot_change_under_the_listeners(make_study, edit_settings):
    study = make_study()
    enrolled(create_app(study))
    with pytest.raises(BreathmarkError, match="keep the 5 steps"):
        create_app(edit_settings(study, ('"Badly", ', "")))


def test_a_newer_database_is_refused(make_study):
    study = make_study()
    with closing(sqlite3.connect(study.folder / RATINGS)) as database:
        database.execute("PRAGMA user_version = 2")
    with pytest.raises(BreathmarkError, match="newer Breathmark"):
        create_app(study)


def test_fifty_listeners_at_once_lose_nothing_to_a_kill(make_study, start_server):
    study = make_study(edits=NO_WAITING)
    process, address = start_server(study)
    assert address.startswith("http://127.0.0.1:")

    def take_test(number):
        direct = urllib.request.ProxyHandler({})
        opener = urllib.request.build_opener(direct, urllib.request.HTTPCookieProcessor())

        def post(route, body):
            headers = {"Content-Type": "application/json"}
            request = urllib.request.Request(address + route, json.dumps(body).encode(), headers)
            with opener.open(request, timeout=60) as response:
                return json.load(response)

        state = post("api/session", ENROLMENT)
        while "position" in state:
            state = post("api/ratings", {"position": state["position"], "answer": 1 + number % 5})

    with ThreadPoolExecutor(50) as pool:
        list(pool.map(take_test, range(50)))
    process.kill()
    process.wait()
    assert sorted(answers(study)) == sorted([1 + number % 5] * 7 for number in range(50))
