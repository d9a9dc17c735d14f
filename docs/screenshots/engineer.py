"""The pictures of the engineer's guide."""

from playwright.sync_api import Page

from docs.screenshots.camera import WINDOW, Demonstration, photograph

NETWORK = """\
Trecho;PV montante;PV jusante;Extensão (m);Cota do terreno montante;Cota do terreno jusante
1-1;PV-1;PV-2;80,5;102,00;101,20
1-2;PV-2;PV-3;76,0;101,20;100,90
2-1;PV-4;PV-2;60,0;103,10;101,20
"""
# ILLUSTRATIVE: every code and price is made up.
PRICES = """\
Código;Descrição;Unidade;Preço;Data-base
101;LOCAÇÃO DE REDE DE ESGOTO;M;5,40;01/2026
102;DEMOLIÇÃO DE PAVIMENTO ASFÁLTICO;M2;21,30;01/2026
103;ESCAVAÇÃO MECANIZADA DE VALA EM SOLO, PROFUNDIDADE ATÉ 1,5 M;M3;12,80;01/2026
104;ESCAVAÇÃO MECANIZADA DE VALA EM SOLO, PROFUNDIDADE DE 1,5 M A 3,0 M;M3;14,60;01/2026
"""


def take(demo: Demonstration) -> None:
    page = demo.signed_in("engenheiro@consultoria.example")
    for picture in (overview, unit, checks, memorial):
        picture(page)
    _open_submitted_project(page)
    for picture in (sheet, import_preview, prices, exports, justifications):
        picture(page)
    _write_comment(demo.signed_in("aprovador@concessionaria.example"))
    comment(page)


def overview(page: Page) -> None:
    _press(page, "Abrir uma cópia: Sistema de tempo seco")
    photograph(page, "engenheiro-visao-geral", height=746)


def unit(page: Page) -> None:
    page.goto("/")
    _press(page, "Abrir uma cópia: Sifão invertido")
    _follow(page, "Sifão invertido")
    photograph(page, "engenheiro-unidade")


def checks(page: Page) -> None:
    page.locator(".tabs").get_by_text("Verificações").click()
    photograph(page.locator("#outcome"), "engenheiro-verificacoes", height=480)


def memorial(page: Page) -> None:
    _follow(page, "Ler e editar")
    page.locator(".equation").first.evaluate("step => step.closest('section').scrollIntoView()")
    photograph(page, "engenheiro-memorial", height=498)


def sheet(page: Page) -> None:
    _follow(page, "Rede coletora")
    page.wait_for_selector("#profile .picked")
    photograph(page, "engenheiro-planilha")


def import_preview(page: Page) -> None:
    _follow(page, "Importar")
    _choose_file(page, "rede.csv", NETWORK)
    _press(page, "Ver a prévia")
    photograph(page, "engenheiro-importacao", height=722)


def prices(page: Page) -> None:
    for link in ("Quantitativos e orçamento", "Preços", "Importar uma tabela de preços"):
        _follow(page, link)
    _choose_file(page, "Tabela ilustrativa.csv", PRICES)
    _press(page, "Importar")
    photograph(page, "engenheiro-precos", height=588)


def exports(page: Page) -> None:
    _follow(page, "Exportações")
    page.set_viewport_size({"width": 1000, "height": 816})
    photograph(page, "engenheiro-exportacoes")
    page.set_viewport_size(WINDOW)


def justifications(page: Page) -> None:
    _follow(page, "Submissão e revisões")
    photograph(page, "engenheiro-justificativas", height=636)


def comment(page: Page) -> None:
    _follow(page, "Rede coletora")
    page.get_by_text("Comentários do aprovador em aberto").click()
    page.get_by_label("Sua resposta").fill("Cotas revistas. Segue na próxima revisão.")
    photograph(page, "engenheiro-comentario", height=296)


def _open_submitted_project(page: Page) -> None:
    page.goto("/")
    _follow(page, "Exemplo: bacia e rede")


def _write_comment(page: Page) -> None:
    _follow(page, "Exemplo: bacia e rede")
    finding = page.locator(".finding", has_text="Tensão trativa")
    finding.get_by_text("Comentar esta verificação").click()
    finding.get_by_label("Comentário").fill("O terreno permite mais declividade. Reveja as cotas.")
    _press(page, "Enviar")


def _choose_file(page: Page, name: str, text: str) -> None:
    page.set_input_files(
        "[type=file]", {"name": name, "mimeType": "text/csv", "buffer": text.encode()}
    )


def _follow(page: Page, name: str) -> None:
    with page.expect_navigation():
        page.locator(".side, main").get_by_role("link", name=name).first.click()


def _press(page: Page, name: str) -> None:
    with page.expect_navigation():
        page.get_by_role("button", name=name).first.click()
