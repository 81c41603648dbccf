<?xml version="1.0" encoding="UTF-8"?>
<quiz>
{% for bank in banks %}
<question type="category">
<category><text>$course$/top/{{ title|printable|replace("/", "//") }}/Question {{ bank.number }}</text></category>
</question>
{% for v in bank.variants %}
{% set type = {"count": "shortanswer", "differ": "shortanswer", "bijection": "shortanswer", "which": "multichoice", "match": "multichoice", "table": "cloze"}[v.kind] or "essay" %}
{% set right = (v.answer or "")|split(", ")|list %}
<question type="{{ type }}">
<name><text>Question {{ bank.number }}, variant {{ loop.index }}</text></name>
<questiontext format="html"><text>{{ (v.prompt_without_choices if v.choices else v.prompt)|printable }}
{% if type == "cloze" %}
{% for value in right %}
&lt;p&gt;{{ "abcdefghijklmnopqrstuvwxyz"[loop.index0] }} = {1:SHORTANSWER:={{ value }}}&lt;/p&gt;
{% endfor %}
{% elif type == "shortanswer" and v.kind == "bijection" %}
&lt;p&gt;Write it as a sum, largest part first.&lt;/p&gt;
{% endif %}
</text></questiontext>
{% if not v.choices %}
<generalfeedback format="html"><text>{{ v.solution }}</text></generalfeedback>
{% endif %}
<defaultgrade>{{ bank.points|points }}</defaultgrade>
{% if type == "shortanswer" %}
<usecase>0</usecase>
{% for spelling in v.answer|spellings %}
<answer fraction="100"><text>{{ spelling }}</text></answer>
{% endfor %}
{% elif type == "multichoice" %}
<single>{{ "true" if v.kind == "match" else "false" }}</single>
<shuffleanswers>1</shuffleanswers>
{% set share = (100 / right|length)|round(5) %}
{% for choice in v.choices %}
<answer fraction="{{ share if "abcdefghijklmnopqrstuvwxyz"[loop.index0] in right else (0 if v.kind == "match" else 0 - share) }}"><text>{{ choice }}</text></answer>
{% endfor %}
{% elif type == "essay" %}
<responseformat>{{ "monospaced" if v.kind == "code" else "plain" }}</responseformat>
<graderinfo format="html"><text>{{ v.solution }}</text></graderinfo>
{% endif %}
</question>
{% endfor %}
{% endfor %}
</quiz>
