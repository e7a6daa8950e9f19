"""The media types under which the helpers leave records in a notebook's outputs.

Each record is a JSON object with a ``version``; docs/formats.md lists the fields.
"""

ANSWER = "application/vnd.solarlib.answer+json"
EQUATION = "application/vnd.solarlib.equation+json"
FIGURE = "application/vnd.solarlib.figure+json"

WIDGET = "application/vnd.jupyter.widget-view+json"
