"""Use a page as a browser would."""

import html
import re
from html.parser import HTMLParser
from types import SimpleNamespace
from urllib.parse import urldefrag, urljoin

LIVE = {"HX-Request": "true"}


class _Form(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.select, self.area = {}, None, None

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "input" and (attrs.get("type") != "checkbox" or "checked" in attrs):
            self.values.setdefault(attrs["name"], []).append(attrs.get("value", "on"))
        elif tag == "select":
            self.select = attrs["name"]
        elif tag == "option" and ("selected" in attrs or self.select not in self.values):
            self.values[self.select] = [attrs["value"]]
        self.area = attrs["name"] if tag == "textarea" else None

    def handle_data(self, data):
        if self.area:
            self.values[self.area], self.area = [data.removeprefix("\n")], None


def form_values(response):
    """What the page's form of inputs would post."""
    parser = _Form()
    parser.feed(re.search(r'<form id="inputs".*?</form>', response.text, re.DOTALL)[0])
    return parser.values


def type_in(client, url, entries, headers=LIVE):
    return client.post(url, form_values(client.get(url)) | entries, headers=headers)


def text_of(response):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", response.text)).split())


def message_at(response, name):
    found = re.search(rf'id="message-{re.escape(name)}"[^>]*>(.*?)</div>', response.text, re.DOTALL)
    return html.unescape(re.sub(r"<span.*?</span>|<[^>]+>", "", found[1])).replace("\xa0", " ")


class _Forms(HTMLParser):
    def __init__(self, url):
        super().__init__()
        self.url, self.forms = url, []

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "form":
            action = urldefrag(urljoin(self.url, attrs.get("action", ""))).url
            self.forms.append(SimpleNamespace(attrs=attrs, action=action, hidden={}))
        elif tag == "input" and attrs.get("type") == "hidden" and self.forms:
            self.forms[-1].hidden[attrs["name"]] = attrs.get("value", "")


def post_forms(response):
    """Each with its `hidden` fields, and the `action` to which a browser would post it."""
    parser = _Forms(response.wsgi_request.get_full_path())
    parser.feed(response.text)
    return [form for form in parser.forms if form.attrs.get("method") == "post"]


def form_to(response, action):
    return next(form for form in post_forms(response) if form.action == action)
