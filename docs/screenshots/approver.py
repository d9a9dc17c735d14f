"""The pictures of the approver's guide. They follow one project from the queue to its approval."""

from playwright.sync_api import Page

from docs.screenshots.camera import Demonstration, photograph

# ILLUSTRATIVE: the second section's slope and the third's tractive stress are wrong.
SHEET = """\
Trecho;PV montante;PV jusante;Extensão (m);Cota do terreno montante;Cota do terreno jusante;\
Cota do coletor montante;Cota do coletor jusante;Diâmetro (mm);Declividade (m/m);\
Vazão inicial (L/s);Vazão final (L/s);Tensão trativa (Pa)
1-1;PV-1;PV-2;80,00;101,200;100,800;100,000;99,600;150;0,0050;0,20;0,40;1,11
1-2;PV-2;PV-3;80,00;100,800;100,400;99,600;99,200;150;0,0080;0,40;0,80;1,11
1-3;PV-3;PV-4;80,00;100,400;100,160;99,200;98,960;150;0,0030;0,60;1,20;1,05
"""


def take(demo: Demonstration) -> None:
    approver = demo.signed_in("aprovador@concessionaria.example")
    queue(approver)
    revision(approver)
    comment(approver)
    request_changes(approver)
    resubmit(demo.signed_in("engenheiro@consultoria.example"))
    changes(approver)
    approve(approver)
    verification(approver)
    administrator = demo.signed_in("administrador@concessionaria.example")
    criteria(administrator)
    audit(administrator)
    people(administrator)


def queue(page: Page) -> None:
    _follow(page, "Fila de análise")
    _photograph_top(page, "aprovador-fila", 1366, 370)


def revision(page: Page) -> None:
    _follow(page, "Exemplo")
    _press(page, "Iniciar a análise")
    photograph(page, "aprovador-revisao")


def comment(page: Page) -> None:
    finding = page.locator(".finding", has_text="Tensão trativa")
    finding.get_by_text("Comentar esta verificação").click()
    finding.get_by_label("Comentário").fill("O terreno permite mais declividade. Reveja as cotas.")
    _press(page, "Enviar")
    photograph(finding, "aprovador-comentario")


def request_changes(page: Page) -> None:
    page.get_by_label("Observações").fill("Corrigir o trecho 1-1, conforme o comentário.")
    _press(page, "Solicitar correções")


def resubmit(page: Page) -> None:
    _follow(page, "Exemplo")
    _follow(page, "Rede coletora")
    sheet = page.url
    page.goto("about:blank")
    page.goto(f"{sheet}#sections.0.invert_up_m")
    page.wait_for_selector("#sheet td.selected")
    with page.expect_response("**/commands/*"):
        page.keyboard.type("52,9\n")
    _follow(page, "Submissão e revisões")
    for tick in page.get_by_label("A justificativa vale para os valores atuais").all():
        tick.check()
    _press(page, "Submeter à concessionária")


def changes(page: Page) -> None:
    for link in ("Fila de análise", "Exemplo", "O que mudou"):
        _follow(page, link)
    _photograph_top(page, "aprovador-mudancas", 1366, 712)


def approve(page: Page) -> None:
    page.once("dialog", lambda dialog: dialog.accept())
    _press(page, "Iniciar a análise")
    _press(page, "Aprovar")


def verification(page: Page) -> None:
    _follow(page, page.locator("a.code").inner_text())
    page.context.clear_cookies()
    page.reload()
    _photograph_top(page, "aprovador-verificacao", 760, 392)


def criteria(page: Page) -> None:
    _follow(page, "Critérios")
    _photograph_top(page, "aprovador-criterios", 1100, 516)


def audit(page: Page) -> None:
    _follow(page, "Auditar uma planilha")
    page.get_by_label("Um ou mais arquivos").set_input_files(
        {"name": "rede.csv", "mimeType": "text/csv", "buffer": SHEET.encode()}
    )
    page.locator(".card.audit").evaluate("report => scrollTo(0, report.offsetTop - 10)")
    _photograph_top(page, "aprovador-auditoria", 1100, 428)


def people(page: Page) -> None:
    page.locator(".menu:not(#drafts) summary").click()
    _follow(page, "Equipe")
    photograph(page.locator("main"), "aprovador-equipe")


def _photograph_top(page: Page, name: str, width: int, height: int) -> None:
    window = page.viewport_size
    page.set_viewport_size({"width": width, "height": height})
    photograph(page, name)
    if window:
        page.set_viewport_size(window)


def _follow(page: Page, name: str) -> None:
    with page.expect_navigation():
        page.get_by_role("link", name=name).first.click()


def _press(page: Page, name: str) -> None:
    with page.expect_navigation(timeout=120_000):
        page.get_by_role("button", name=name, exact=True).click(timeout=120_000)
