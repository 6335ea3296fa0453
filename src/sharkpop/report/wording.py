"""Put the study file's keys and codes into words, for readers who have never seen that file."""

import re

from sharkpop.study.settings import Study

PHRASES = {
    "set cpue.vessel_drift to false": "turn off the allowance for vessel drift in the study file",
    " (cpue.zeros)": "",
    "peak_plus_one": "the age after the peak",
    "isermann_knight": "Isermann and Knight's",
    "biannual_until_5": "twice a year until age five",
    "maximum_age": "the twelve estimators from maximum age",
    "max_age": "maximum age",
    "cycle_years": "reproductive cycle",
}
SETTING = re.compile(rf"`?\b(?:{'|'.join(Study.model_fields)})(?:\.(?!csv)[a-z_]+)+\b`?|`([^`]*)`")
CODE = re.compile(r"(?<![\w/.'])(?!r_max\b)[a-z0-9]+(?:_[a-z0-9]+)+(?![\w/']|\.\w)")


def in_words(text: str) -> str:
    text = re.sub(r"to use it set `columns.*", "to use it, name it in the study file", text)
    for code, words in PHRASES.items():
        text = (
            re.sub(rf"(?<![\w/]){re.escape(code)}(?![\w/])", words, text)
            if code[0] != " "
            else text.replace(code, words)
        )
    text = SETTING.sub(
        lambda found: (
            f"“{re.sub('[._]', ' ', found[0].strip('`'))}”"
            if ":" not in found[0]
            else "the setting that warnings.csv gives"
        ),
        text,
    )
    return CODE.sub(lambda found: re.sub("_se$", " standard error", found[0]).replace("_", " "), text)
