"""Dutch and Nordic names of materials, which are mostly compounds."""

import pytest

from mappings.project import read_project
from mappings.recognition.names import NameReader

READER = NameReader(read_project(None).catalogue)
MATERIALS = {
    "masonry": "Metselwerkwand, schoonmetselwerk, kalkzandsteenelement, Baksteengevel, Fasadtegel, Tegelvägg, "
    "Teglstein, Murværk, Poltettu tiili, Kalkkihiekkatiili",
    "concrete": "Platsgjuten betong, Prefabbetong, Betongvägg, Jernbeton, Teräsbetoni, Kanaalplaatvloer, Hulldekke",
    "light concrete": "Cellenbetonblok, Lättbetong, Lettklinkerblokk, Kevytsoraharkko",
    "insulation": "Mineraluld, Stenullsskiva, Steinull, Glaswoldeken, Minerale wol, Mineraalivilla, Vloerisolatie",
    "screed": "Zandcementdekvloer, Avjämningsmassa, Påstøp, Pintavalu",
    "glulam": "Limträbalk, Limtrebjelke, Limtræsbjælke, Liimapuupalkki, Gelamineerde ligger",
    "timber": "Vurenhouten balk, Naaldhout, Konstruktionsvirke, Träbalk, Heltre, Massiivipuu, Sahatavara",
    "steel": "Constructiestaal, Stalen ligger, Stålbalk, Stålsøjle, Teräspalkki",
    "tiles": "Vloertegels, Tegelwerk, Taktegel, Takstein, Dakpannen",
    "wood-based board": "Spaanplaat, Spånskiva, Krydsfiner, Havuvaneri",
    "gypsum board": "Gipskartonplaat, Gipsskiva, Kipsilevy",
}
CLT = (
    "Kruislaaghout, Kruislagenhout, CLT-vloer, KL-trä, KL-träskiva, KL-bjälklag, Korslimmat trä, Krysslimt tre, "
    "KL-tre, Krydslamineret træ, CLT-levy, Ristiinliimattu puu, CLTvägg"
)


@pytest.mark.parametrize(("material", "name"), [(m, n) for m, names in MATERIALS.items() for n in names.split(", ")])
def test_a_compound_names_its_material(material, name):
    reading = READER.read(name)
    assert (reading.material.name, reading.says_clt) == (material, False)


@pytest.mark.parametrize("name", CLT.split(", "))
def test_clt_is_known_by_its_dutch_and_nordic_names(name):
    reading = READER.read(name)
    assert reading.says_clt
    assert reading.material is None or reading.material.name == "timber"


@pytest.mark.parametrize("name", ["Wall without door", "Villa Nord", "Terassi", "Full height", "KL Trapp", "Stall"])
def test_other_words_that_look_alike_name_nothing(name):
    reading = READER.read(name)
    assert (reading.material, reading.says_clt) == (None, False)


STRUCTURES = {
    "concrete": "Isolerad betongvägg, Isolert betongvegg, Insulated concrete wall, Luchtbelbeton, Kiesbeton, "
    "Air-entrained concrete, Hollowcore 265, Hohldiele, Håldäck, Huldæk, Ontelolaatta, Leca",
    "masonry": "Bakstenen muur, Metselstenen, Tegelfasad, Murblock, Verputztes Mauerwerk",
    "finish": "Betonisolatie, Betondämmung, Insulation on concrete, Insulated metal panel, Zandcement, Anhydrietvloer",
    "steel": "Stålplåt",
    "timber": "小屋束",
}


@pytest.mark.parametrize(("substance", "name"), [(s, n) for s, names in STRUCTURES.items() for n in names.split(", ")])
def test_the_noun_or_the_last_part_of_a_compound_is_the_material(substance, name):
    assert READER.read(name).material.substance == substance
