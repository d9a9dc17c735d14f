"""Where rules, formulas and default values come from."""

from dataclasses import dataclass, replace

from hydraulics.core.text import Text, _


@dataclass(frozen=True, slots=True)
class Source:
    """A citation. A publication also has its entry in a bibliography, and its `subject`."""

    name: Text | str
    reference: str = ""
    subject: Text | str = ""
    is_standard: bool = False
    place: Text | str = ""

    def at(self, place: Text | str) -> "Source":
        """The same source at one clause or table. Name only places that were seen."""
        return replace(self, place=place)


TSUTIYA = Source(
    _("Tsutiya and Além Sobrinho"),
    "TSUTIYA, M. T.; ALÉM SOBRINHO, P. Proposição de uma metodologia para o dimensionamento "
    "de sifões invertidos em sistemas sanitários. [S. l.: s. n.], [s. d.].",
    _("a method for sizing inverted siphons"),
)
SAO_JOAO = Source(
    _("São João memorial (2020)"),
    "CONSÓRCIO INTERMUNICIPAL PARA GESTÃO AMBIENTAL DAS BACIAS DA REGIÃO DOS LAGOS, DO RIO SÃO "
    "JOÃO E ZONA COSTEIRA. Ampliação do sistema tempo seco de esgotamento sanitário, Bairro São "
    "João: memorial descritivo e de cálculo hidráulico. Rev. 1. [S. l.], dez. 2020.",
    _("a delivered design, cited for customary values"),
)
CYNAMON = Source(
    "Cynamon (2003)",
    "CYNAMON, S. E. Sistema não convencional de esgotos sanitários a custo reduzido, para cidades, "
    "vilas, povoados, áreas carentes e áreas periféricas. 3. ed. [S. l.]: Fundação Oswaldo Cruz, "
    "Escola Nacional de Saúde Pública, 2003.",
    _("a low-cost system of settled sewage in small pipes"),
)
SIPHON_LECTURE = Source(
    _("Lecture notes on the siphon"),
    "SIFÃO: notas de aula de mecânica dos fluidos. [S. l.: s. n.], [s. d.].",
    _("the working conditions of a true siphon, with a catalogue of ductile-iron pipes"),
)
DAEE = Source(
    "DAEE",
    "SÃO PAULO (Estado). Departamento de Águas e Energia Elétrica. Cálculo de descarregador de "
    "fundo (sifão). São Carlos: DAEE, [s. d.].",
    _("a method for sizing the siphon outlet of a small dam, with tables from Porto (1998)"),
)
NBR_7229 = Source(
    "ABNT NBR 7229:1993",
    "ASSOCIAÇÃO BRASILEIRA DE NORMAS TÉCNICAS. NBR 7229: projeto, construção e operação de "
    "sistemas de tanques sépticos. Rio de Janeiro: ABNT, 1993.",
    _("septic tanks; replaced by NBR 17076, and cited for its tables and proportions"),
    is_standard=True,
)
NBR_17076 = Source(
    "ABNT NBR 17076:2024",
    "ASSOCIAÇÃO BRASILEIRA DE NORMAS TÉCNICAS. NBR 17076: projeto de sistema de tratamento de "
    "esgoto de menor porte: requisitos. Rio de Janeiro: ABNT, 2024.",
    _("design of small sewage treatment systems"),
    is_standard=True,
)
NBR_9649 = Source(
    "ABNT NBR 9649:1986",
    "ASSOCIAÇÃO BRASILEIRA DE NORMAS TÉCNICAS. NBR 9649: projeto de redes coletoras de esgoto "
    "sanitário. Rio de Janeiro: ABNT, 1986.",
    _("design of sanitary sewer networks"),
    is_standard=True,
)

NBR_14486 = Source(
    "ABNT NBR 14486",
    "ASSOCIAÇÃO BRASILEIRA DE NORMAS TÉCNICAS. NBR 14486: sistemas enterrados para condução de "
    "esgoto sanitário: projeto de redes coletoras com tubos de PVC. Rio de Janeiro: ABNT, 2000.",
    _("design of sewer networks with PVC pipes"),
    is_standard=True,
)
NBR_12207 = Source(
    "ABNT NBR 12207:2016",
    "ASSOCIAÇÃO BRASILEIRA DE NORMAS TÉCNICAS. NBR 12207: projeto de interceptores de esgoto "
    "sanitário. Rio de Janeiro: ABNT, 2016.",
    _("design of interceptors"),
    is_standard=True,
)
NBR_12208 = Source(
    "ABNT NBR 12208:1992",
    "ASSOCIAÇÃO BRASILEIRA DE NORMAS TÉCNICAS. NBR 12208: projeto de estações elevatórias de "
    "esgoto sanitário. Rio de Janeiro: ABNT, 1992.",
    _("design of sewage pump stations"),
    is_standard=True,
)

GEOMETRY = Source(_("geometry"))
CONTINUITY = Source(_("continuity equation"))
ENERGY_BALANCE = Source(_("energy balance"))
MANNING = Source(_("Manning's formula"))
ILLUSTRATIVE = Source(_("illustrative value, for the engineer to confirm"))
PROJECT_CRITERION = Source(_("criterion set for this project"))
DATA_SHEET = Source(_("the maker's data sheet"))
PRACTICE = Source(_("design practice"))
