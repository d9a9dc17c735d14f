"""Template tags for the memorial's blocks."""

from django import template
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import Step
from reports.document.model import Block, Figure, Section, SheetBlock
from reports.document.pictures import Raster
from reports.equations.mathml import step_parts, symbols_of
from reports.language.wording import say
from reports.memorial import numbering
from reports.memorial.html import Medium

register = template.Library()
register.filter("table_label", numbering.table_label)
register.filter("figure_label", numbering.figure_label)
register.filter("symbols", symbols_of)


@register.filter
def block_template(block: Block) -> str:
    return f"memorial/blocks.html#{type(block).__name__}"


@register.filter
def letter(symbol: Symbol) -> SafeString:
    base, _underscore, subscript = symbol.letter.partition("_")
    markup = "<i>{}</i><sub>{}</sub>" if subscript else "<i>{}</i>{}"
    return format_html(markup, base, subscript)


@register.simple_tag
def equation(step: Step, medium: Medium) -> SafeString:
    return format_html_join(" ", "{}", ((medium.math(part),) for part in step_parts(step)))


@register.simple_tag
def picture(figure: Figure, medium: Medium) -> SafeString:
    if isinstance(figure.picture, Raster):
        url = medium.picture_url(figure.picture)
        return format_html('<img class="photo" src="{}" alt="{}">', url, say(figure.caption))
    return medium.chart(figure.picture())


@register.simple_tag
def chart(figure: Figure) -> SafeString:
    return picture(figure, Medium())


@register.simple_tag
def sheet(block: SheetBlock, medium: Medium) -> SafeString:
    return medium.sheet(block)


@register.simple_tag
def picture_url(raster: Raster, medium: Medium) -> str:
    return medium.picture_url(raster)


@register.simple_tag
def section_link(section: Section, medium: Medium) -> str:
    return medium.section_link(section) if medium.section_link else ""
