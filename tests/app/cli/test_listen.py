import json

import breathmark


def test_from_a_text_file_to_a_report(program, tmp_path):
    sentences = (
        "Good morning.\nThe keeper of the old lighthouse rowed to the shore for some bread.\n"
    )
    (tmp_path / "sentences.txt").write_text(sentences)
    (tmp_path / "other").mkdir()
    with breathmark.Synthesizer(method="punctuation") as synthesizer:
        for number, line in enumerate(sentences.splitlines(), 1):
            synthesizer.say(line).save(tmp_path / f"other/{number}.wav")
    conditions = ["-c", "punctuation", "-c", "mine=content-function+us1", "-c", "other"]
    created = program("listen", "create", "sentences.txt", "-o", "test", *conditions)
    assert "Identical in punctuation and mine: none" in created.out
    assert "Identical in punctuation and other: 1, 2" in created.out
    key = json.loads((tmp_path / "test/stimuli.json").read_text())
    assert key["conditions"]["mine"] == {"method": "content-function", "voice": "us1", "seed": 0}

    assert "Too few listeners" in program("listen", "report", "test").out
    assert (tmp_path / "test/report.html").is_file()
    assert program("listen", "export", "test").out.startswith("listener,position,")
    assert "part of the test" in program("listen", "export", "test", "-o", "test/stimuli.json").err


def test_an_unknown_condition_is_one_line(program, tmp_path):
    (tmp_path / "sentences.txt").write_text("Hello.\n")
    done = program("listen", "create", "sentences.txt", "-o", "test", "-c", "bets")
    assert done.returncode == 1
    assert done.err.startswith("error: 'bets' is no file, folder, voice")
    assert done.err.count("\n") == 1
