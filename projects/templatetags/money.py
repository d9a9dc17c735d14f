from django import template

from reports.budget import words
from reports.language.numbers import format_number
from reports.language.wording import say

register = template.Library()
register.filter("month", words.month)
register.filter("source_of", words.source_of)


@register.filter
def price(value: object) -> str:
    return format_number(value, 2) if isinstance(value, int | float) else say(words.NO_PRICE)
