"""The headers that agencies commonly use, in English, the Nordic languages and FishNet II."""

import re
from collections.abc import Iterable
from functools import cache

from fishhouse.config.sources import WIDE_NAME, Source
from fishhouse.load import units
from fishhouse.load.header import key
from fishhouse.load.reading.sheet import Knows
from fishhouse.project.inputs import input_tables

# Each entry is a header without its unit, spaces and punctuation. An earlier one is preferred.
# A name in capitals is not a column, but something of which one is made.
HEADERS = {
    "waterbody": "waterbody lake lakename waterbodyname watername locationname river rivername "
    "stream streamname reservoir pond loch lough creek water innsjø innsjønavn vann vatn vannavn "
    "vassdrag elv lokalitet sjö sjönamn vatten vattennamn vattendrag namn sø sønavn vandløb järvi "
    "gewässer see lac plandeau lakeid lakecode lakeno lakenumber waterbodyid wbic dow wby vattenid",
    "species": "species speciesname commonname scientificname latinname fishspecies speciescode "
    "speciesid spp spc spec sp sppcode taxon taxonname art arter artsnavn artnamn artkod fiskeart "
    "fiskart fiskeslag laji kalalaji vernacularname taxonid fischart espèce",
    "survey": "survey surveyid surveyname surveyno project projectcode projectid prjcd prjnum "
    "prosjekt projekt undersøkelse provfiske provfiskeid",
    "year": "year studyyear sampleyear surveyyear captureyear catchyear yearcap yr år aar "
    "fangstår fångstår vuosi jahr année",
    "month": "month mon måned månad kuukausi monat mois",
    "set_id": "setid set setno setnumber setnum netid netno netnumber netnum netnr net netset haul "
    "haulno haulid haulnumber liftno liftid sam eventid effortid garnnr garnid garnnummer garn "
    "nätnr nätnummer nätid nät verkko verkkonro netznr trapno trapid trapnumber",
    "gear": "gear geartype gearcode gr samplingprotocol samplertype capturemethod samplingmethod "
    "fishingmethod redskap redskab redskapstype fangstmetode pyydys fanggerät engin",
    "fleet": "fleet gang netcode netkod nätkod nättyp garntype garnserie",
    "site": "site sitename namedlocation reach reachname siteid sitecode siteno station stationno "
    "stationid stationname stationnumber section sectioncapture sectionrecapture transect "
    "stasjon lokal",
    "stratum": "stratum depthzone depthstratum depthlayer zone zon djupzon dybdesone dybdezone "
    "syvyysvyöhyke",
    "habitat": "habitat habitattype lakezone",
    "pass": "pass passno passnumber run runno runnumber omgang omgång fiskeomgång fiskeomgang",
    "nets_n": "nets numberofnets noofnets nnets netnights antallgarn antalnät garnnetter nätnätter",
    "soak_hours": "soak soaktime soakduration duration fishingtime timefished effdur fisketid "
    "ståtid",
    "effort": "effort eftime shocktime shockingtime shockseconds innsats ansträngning",
    "mesh_bar_mm": "mesh meshsize meshbar barmesh barmeshsize meshsizebar stretchedmesh "
    "stretchmesh stretchmeshsize stretchedmeshsize meshstretched meshwidth maskevidde "
    "maskestørrelse maske maskstorlek maska maskstolpe solmuväli maschenweite maille",
    "fish_n": "count numberoffish nooffish nfish numfish fishcount numbercaught nocaught catch "
    "totalcatch totalcount totalnumber catcnt individualcount bulkfishcount n frequency freq "
    "antall antallfisk antal antalfiskar antalfisk lukumäärä kpl anzahl",
    "length_mm": "totallength fishtotallength lengthtotal tl tlen totallengde totallängd "
    "totallængde forklength fishforklength lengthfork fl flen gaffellengde gaffellängd "
    "standardlength "
    "lengthstandard sl length len lencap lengthatcapture fishlength bodylength lengthclass lengde "
    "fiskelengde längd længde pituus länge longueur",
    "weight_g": "weight roundweight rwt wt wgt mass bodymass bodyweight wetweight fishweight "
    "individualweight vekt rundvekt vikt vægt paino gewicht poids",
    "total_weight_g": "totalweight biomass catwt catchweight batchweight bulkweight totalvekt "
    "totalvikt totalvægt samletvekt biomasse biomassa kokonaispaino",
    "girth_mm": "girth omkrets",
    "age": "age agecap ageatcapture finalage ageyears ageotolith otolithage scaleage agescale "
    "alder ålder ikä alter âge",
    "sex": "sex gender sexcode kjønn kön køn sukupuoli geschlecht sexe",
    "mature": "mature moden kjønnsmoden könsmogen kønsmoden",
    "life_stage": "lifestage fishlifestage livsstadium",
    "fish_id": "fishid fishno fishnumber fishnum sampleno specimenid specimennumber specimenno "
    "occurrenceid fisknr fiskid individnr individid løpenr löpnr",
    "tag_id": "tagid tag tagno tagnumber tagnum tagcode tag1 pittag pit pittagid pittagno "
    "pittagnumber pitid pitcode floytag carlintag merkenr merkenummer märkesnr märke",
    "second_tag_id": "tag2 secondtag",
    "event": "event eventtype capturetype tagevent tagstatus hendelse händelse",
    "occasion": "occasion session tillfälle",
    "reward": "reward reward1",
    "second_reward": "reward2 secondreward",
    "tags_n": "ntags numtags numberoftags tagcount",
    "released": "released",
    "tags_removed": "tagsremoved",
    "length_m": "panellength",
    "height_m": "panelheight",
    "area_ha": "area lakearea surfacearea areal sjöarea",
    "area_m2": "areafished fishedarea sitearea wettedarea reacharea stationarea sampledarea "
    "areasampled avfisketareal avfiskadyta avfiskadarea",
    "site_length_m": "measuredreachlength reachlength sitelength stationlength sectionlength "
    "lengthfished stasjonslengde lokallängd",
    "site_width_m": "wettedwidth meanwettedwidth meanwidth averagewidth avgwidth streamwidth "
    "reachwidth sitewidth stasjonsbredde lokalbredd",
    "latitude": "latitude lat decimallatitude breddegrad",
    "longitude": "longitude lon long lng decimallongitude lengdegrad",
    "region": "region county fylke län",
    "depth_m": "depth waterdepth netdepth dyp dybde djup syvyys tiefe",
    "temperature_c": "watertemperature watertemp temperature temp airtemperature airtemp "
    "vanntemperatur vattentemperatur vandtemperatur temperatur lämpötila",
    "annulus": "annulus ann anu annulusno annulusnumber ring ringno årring",
    "edge_radius_mm": "radcap edgeradius scaleradius otolithradius totalradius",
    "radius_mm": "radius rad annulusradius",
    "MATURITY": "maturity mat",
    "COUNT_OR_ID": "number no nr num nummer fish fisk",
    "SET_DATE": "setdate netsetdate dateset datein effdt0 sattdato datosatt passstarttime "
    "setdatetime startdate",
    "SET_TIME": "settime netsettime timeset timein efftm0 starttime",
    "LIFT_DATE": "liftdate netliftdate datelifted hauldate pulldate dateout effdt1 trukketdato "
    "datotrukket passendtime liftdatetime",
    "LIFT_TIME": "lifttime netlifttime timelifted haultime pulltime timeout efftm1 endtime",
    "DATE": "date datetime sampledate samplingdate surveydate capturedate catchdate datecaught "
    "collectiondate collectdate eventdate timestamp dato datum datum1 datetimecapture "
    "datetimerecapture recapturedate tagdate taggingdate releasedate detectiondate fångstdatum "
    "fangstdato fiskedatum fiskedato päivämäärä pvm",
    "TIME": "time tid klokkeslett klockslag kl",
}


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


PART_WORDS = _words("males females juveniles adults measured unmeasured")
"""Counts under these add up to the catch."""
COUNT_WORDS = PART_WORDS | _words(
    "count counts cnt catch caught captured number num n qty quantity amount freq frequency tally "
    "abundance individuals indiv ind specimens pieces pcs total sum antall antal ant stk st fangst "
    "fångst kpl lukumäärä anzahl nombre"
)
OTHER_THINGS = _words(
    "depth temp temperature lat latitude lon longitude utm easting northing maturity length weight "
    "mass gonad fullness stomach otolith otoliths scale scales egg eggs fecundity parasite "
    "parasites secchi ph conductivity voltage wind effort elevation reward percent pct crew photo "
    "stadium modning"
)
"""A header with one of these counts something else than the row's fish, or nothing."""
LABEL_WORDS = _words(
    "id code key index row record line page day week year month date time hour x y zone stage "
    "class age area station site net set sample specimen tag pass mesh species box envelope vial "
    "lift panel kode kod dag"
)
"""So does one that ends with one of these, as "Grid zone" does and "Zone total" does not."""
MEANINGS = {
    spelling: (name, rank)
    for name, spellings in HEADERS.items()
    for rank, spelling in enumerate(spellings.split())
}
LENGTH_TYPES = {
    "total": ("totallength", "tl", "tlen", "totallengde", "totallängd"),
    "fork": ("forklength", "fl", "flen", "gaffellengde"),
    "standard": ("standardlength", "sl"),
}


def stem(header: str) -> str:
    """A header without its unit, or the remarks that follow a bracket or a comma."""
    # HOBOconnect numbers its channels.
    words = units.words(re.split(r"[(\[,]", re.sub(r"(?i)^ch ?: ?\d+ ?- ?", "", header))[0])
    while len(words) > 1 and (words[-1] in units.BY_SPELLING or words[-1] in ("i", "years", "år")):
        words.pop()
    return "".join(words)


def meaning(header: str) -> tuple[str, int] | None:
    """What a header stands for, and its rank among the headers that do."""
    if found := MEANINGS.get(key(header)):
        return found
    found = MEANINGS.get(stem(header))
    # "Catch (kg)" is no count, "Age (days)" no age, and "Count (%)" or "N (per net)" no fish.
    later = units.words(header)[1:]
    has_unit = any(word in units.BY_SPELLING for word in later)
    if found and found[0] == "fish_n" and ("%" in header or "/" in header or "per" in later):
        return None
    return None if found and has_unit and not _takes_unit(found[0]) else found


def misspelt_meaning(header: str, columns: Iterable[str]) -> str | None:
    """The column for which a header looks like a known one with two letters swapped."""
    spelt = stem(header)
    swaps = (
        spelt[:at] + spelt[at + 1] + spelt[at] + spelt[at + 2 :] for at in range(len(spelt) - 1)
    )
    found = (MEANINGS[each][0] for each in swaps if each in MEANINGS and len(each) > 4)
    return next((name for name in found if name in columns), None)


def _takes_unit(name: str) -> bool:
    return bool(units.own_unit(name)) or name in ("effort", "SET_TIME", "LIFT_TIME", "TIME")


def sounds_like_count(header: str) -> bool:
    words = units.words(header)
    is_said = bool(COUNT_WORDS & set(words)) or (meaning(header) or ("",))[0] == "fish_n"
    return is_said and not is_no_count(header)


def is_no_count(header: str) -> bool:
    """Whether a header says that its numbers are something else."""
    if found := meaning(header):
        return found[0] not in ("fish_n", "COUNT_OR_ID", "released")
    words = units.words(header)
    has_unit = any(word in units.BY_SPELLING and word != "in" for word in words[1:])
    is_numbering = len(words) > 1 and words[-1] in ("no", "nr", "number")
    is_numbering &= not COUNT_WORDS & set(words[:-1])
    is_label = bool(LABEL_WORDS & set(words[-1:])) and not {"per", *COUNT_WORDS} & set(words)
    return has_unit or is_numbering or is_label or bool(OTHER_THINGS & set(words)) or "%" in header


def length_type(header: str) -> str | None:
    said = {stem(header), *units.words(header)}
    found = [kind for kind, names in LENGTH_TYPES.items() if said & {kind, *names}]
    return found[0] if len(found) == 1 else None


@cache
def _own_keys() -> frozenset[str]:
    return frozenset(key(name) for table in input_tables().values() for name in table.columns)


def knower(source: Source | None = None) -> Knows:
    """Tells headers from titles and values."""
    named = []
    if source:
        named = [name for rules in source.columns.values() for name in rules.column]
        named += [*source.only, *source.skip, *source.ignore]
        named += [name for join in source.join for pair in join.on.items() for name in pair]
    keys = _own_keys() | {key(name) for name in named if WIDE_NAME not in name}

    @cache
    def knows(cell: str) -> bool:
        if not re.search(r"[^\W\d_]", cell):
            return cell.strip() in keys
        # A whole line, split by the wrong delimiter, may well start with a known word.
        is_one_cell = not re.search(r"[,;\t|]", re.sub(r"\(.*?\)|, ", "", cell))
        return key(cell) in keys or (is_one_cell and meaning(cell) is not None)

    return knows
