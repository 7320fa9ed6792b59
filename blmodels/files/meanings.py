"""What a column holds, judged from its name."""

import re
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from blmodels.inputs.units import with_plain_powers


class Kind(StrEnum):
    """Each value completes the sentence "The column is …"."""

    ARC = "a distance along the surface"
    ARC_FRACTION = "a distance along the surface over a reference length"
    X = "a position"
    X_FRACTION = "a position over a reference length"
    Y = "a y coordinate"
    Z = "a z coordinate"
    RE_X = "the Reynolds number Re_x"
    RE_MOMENTUM = "the Reynolds number Re_θ"
    RE_ENTHALPY = "the Reynolds number Re_Δ2"
    SPEED = "a speed"
    SPEED_COMPONENT = "one component of a velocity"
    SPEED_RATIO = "a speed ratio"
    SQUARED_RATIO = "the square of a speed ratio"
    CP = "a pressure coefficient"
    PRESSURE = "a pressure"
    OTHER_PRESSURE = "a pressure of another kind than the wall's absolute one"
    PRESSURE_RATIO = "a pressure ratio"
    INVERSE_PRESSURE_RATIO = "a pressure ratio, total over static"
    MACH = "a Mach number"
    WALL_TEMPERATURE = "a wall temperature"
    TEMPERATURE = "a temperature"
    STREAM_TEMPERATURE = "the temperature of the fluid"
    TEMPERATURE_DIFFERENCE = "a temperature difference or ratio"
    HEAT_FLUX = "a heat flux"
    H = "a heat transfer coefficient"
    STANTON = "a Stanton number"
    CF = "a friction coefficient"
    BLOWING = "a blowing fraction"
    ROUGHNESS = "a roughness"
    CURVATURE = "a curvature"
    RADIUS = "a radius"
    DIAMETER = "a diameter"
    RADIUS_FRACTION = "a radius or diameter over a reference length"
    TURBULENCE = "a turbulence intensity"
    COUNTER = "a row number"
    OTHER = "another quantity"
    UNKNOWN = "not named in a way that is known"


ARCS = (Kind.ARC, Kind.ARC_FRACTION)
POSITIONS = (*ARCS, Kind.X, Kind.X_FRACTION)
REYNOLDS_NUMBERS = (Kind.RE_X, Kind.RE_MOMENTUM, Kind.RE_ENTHALPY)
COORDINATES = (*POSITIONS, Kind.Y, Kind.Z)
RADII = (Kind.RADIUS, Kind.DIAMETER)
PRESSURE_RATIOS = (Kind.PRESSURE_RATIO, Kind.INVERSE_PRESSURE_RATIO)
PRESSURES = (*PRESSURE_RATIOS, Kind.PRESSURE, Kind.OTHER_PRESSURE)


class Meaning(NamedTuple):
    kind: Kind
    factor: float = 1.0  # the column holds the quantity times this, as in "1000 St" or "-Cp"
    rest: str = ""  # the end of the name, if it was not understood; it may be a unit


# Words that say where or how a quantity was found, and leave it the same quantity.
QUALIFIER = re.compile(
    r"upper|lower|up|low|lo|top|bot|bottom|left|right|side|ss|ps|mean|avg|ave|av|average|local|"
    r"meas|measured|exp|expt|experiment|experimental|test|data|cfd|rans|les|dns|sim|num|calc|pred|"
    r"theory|fit|raw|corr|old|new|run|case|the|of|at|on|along|from|le|nose|leading|value|wall|w|"
    r"surf|surface|edge|e|inv|inviscid|pot|mag|magnitude|abs|air|flow|loc|pos|mid|in|out|[ab]|\d+",
    re.I,
)
_OVER = r" ?(?:/|over|by) ?"
_REFERENCE = r"(?:c|chord|l|length|d|r|h|cax|cx|c ax|c x|axial chord|arc|s ?max|[cl] ?ref|[lsx] ?0)"
_FAR = r"(?:inf(?:ty|inity)?|∞|oo|0|o|ref|fs)"
_AXIS = "(?:points|position|centroid|coordinate)"
_VELOCITY = r"(?:velocity|vel|u|v)"
_STATIC = r"(?:(?:static|wall) pressure|p ?(?:s|w|e|x|st|stat|static|wall)?)"
# A number after a total pressure's name is its plane: 1 is the inlet. "c" is a rocket's chamber.
_TOTAL = (
    r"(?:(?:inlet )?(?:total|stagnation|chamber) pressure|"
    r"p ?(?:0|o|t|c|tot|total|stag)(?: ?(?:[01]|in|inlet|inf|∞))?)"
)
_OF_A_WALL = r"(?:(?:wall|body|nozzle|duct|pipe|tube|cone|contour|inner|inside|outer|outside) )?"
_WORD = r"(?:.* )?(?:{})(?: .*)?".format
# In order: the first pattern that matches the whole name, in lower case and with spaces for its
# punctuation, decides.
_PATTERNS = (
    (Kind.COUNTER, r"|#|no|n|i|id|index|row|tap|station (?:no|number)|"
                   r"(?:point|node|cell|global)? ?(?:id|index|no|number)"
                   r"|point|node|unnamed 0|chart count"),
    (Kind.OTHER, _WORD("err(?:or)?|uncertainty|unc|std|stdev|sd|sigma|deviation|grad(?:ient)?")),
    (Kind.SQUARED_RATIO, rf"{_VELOCITY} ?e?{_OVER}[uv] ?{_FAR}? ?(?:\^|\*\*) ?2"),
    (Kind.OTHER, r".*(?:\^ ?2|\*\* ?2|squared)|(?:log|log10|ln|sqrt|√) ?.+|1 ?/ ?[xu]|[dδ][xsy]"),
    (Kind.PRESSURE_RATIO, rf"{_STATIC}{_OVER}{_TOTAL}|p ?s? p ?[0t]|"
                          r"(?:static (?:to total )?|wall )?(?:pressure|p) ratio"),
    (Kind.INVERSE_PRESSURE_RATIO, rf"{_TOTAL}{_OVER}{_STATIC}|total to static pressure ratio"),
    (Kind.OTHER_PRESSURE, r"(?:total|stagnation) pressure.*|c ?p ?(?:t|0|tot|total|min|max)"),
    (Kind.TURBULENCE, r"tu|ti|fsti|turb(?:ulence)?(?: intensity| level)?|u ?(?:'|rms) ?/ ?u ?e?"),
    (Kind.CF, r"c ?f|(?:skin )?friction coef\w*|skin friction"),
    (Kind.H, r"h|htc|h ?c|h conv|" + _WORD(r"(?:heat transfer|film|convection) coef\w*")),
    (Kind.HEAT_FLUX, r"q ?(?:''|\"|″|w|wall|dot|s|conv)?(?:''|\")?|flux|" + _WORD("heat ?flux")),
    (Kind.STANTON, r"st(?: ?x)?|stanton(?: number)?"),
    (Kind.RE_MOMENTUM, r"re? ?(?:theta|θ|m|momentum|δ ?2 m)"),
    (Kind.RE_ENTHALPY, r"re ?(?:δ ?2|delta ?2|h|enthalpy(?: thickness)?)"),
    (Kind.RE_X, r"re(?:ynolds(?: number)?)? ?[xs]?"),
    (Kind.CP, r"c ?p ?(?:u|l|s|w|up|lo|upper|lower|wall|ress)?|coef\w* p|"
              + _WORD(r"press\w* coef\w*|coef\w* (?:of )?press\w*")),
    (Kind.SPEED_RATIO, rf"(?:speed|velocity) ratio|(?:{_VELOCITY}|q) ?e?{_OVER}[uvq] ?{_FAR}?"),
    (Kind.TEMPERATURE_DIFFERENCE, r"(?:d|δ|delta) ?t(?: ?w|emp\w*)?|t\w*(?: \w+)? (?:minus|/) t.*|"
                                  r"temp\w* (?:diff\w*|rise|excess|ratio)|excess temp\w*|t norm"),
    (Kind.STREAM_TEMPERATURE, rf"t ?(?:{_FAR}|e|aw|ad|r|rec|t|tot|total|amb|air|gas|fluid|bulk|in)|"
                              r"(?:free ?stream|edge|total|stagnation|ambient|air|gas|fluid|bulk|"
                              r"inlet|recovery|coolant|adiabatic wall|wall adjacent) temp\w*"),
    (Kind.WALL_TEMPERATURE, r"t ?(?:w|wall|s|surf|surface)|(?:wall|surface|plate|skin) t(?:emp\w*)?"
                            r"|temp\w* wall"),
    (Kind.TEMPERATURE, r"t|(?:static )?temp(?:eratur[ea]?)?"),
    (Kind.OTHER_PRESSURE, rf"p ?(?:gau?ge|g|inf|ref|rgh|dyn|atm|amb)|{_TOTAL}|"
                          r"head|manometer|(?:in|mm) ?h.?[og]|"
                          r"(?:d|δ|delta )p ?(?:s|t|0|w|e|stat|static|tot|total|dyn)?|"
                          r"p ?\w*(?: minus | ?/ ?| over )p.*|(?=.*(?:pres|^p ))"
                          + _WORD(r"gau?ge|rel|relative|total|dynamic|diff\w*|drop|loss|ratio|"
                                  r"ambient|atmospheric|back|reference")),
    (Kind.MACH, r"ma?|ma? ?(?:e|s|is|ise|isen\w*)|" + _WORD("mach|machzahl")),
    (Kind.PRESSURE, rf"{_STATIC}|p ?(?:abs|avg|mean|surf)|"
                    + _WORD(r"press\w*|pres|presi\w+|\w*druck")),
    (Kind.ARC_FRACTION, rf"(?:s|arc(?: ?length)?){_OVER}{_REFERENCE}|s [cl]|soc"),
    (Kind.X_FRACTION, rf"x{_OVER}{_REFERENCE}|x [cl]|xo[cl]|xc|(?:x )?(?:%|percent|pct|fraction)"
                      r" ?(?:of )?(?:c|chord)|chord (?:%|percent|fraction)"),
    (Kind.Y, rf"y(?: ?coord\w*|{_OVER}{_REFERENCE}| c)?|{_AXIS} (?:1|y)|"
             r"(?:wall distance|distance from (?:the )?wall|height)"),
    (Kind.Z, rf"z(?: ?coord\w*|{_OVER}{_REFERENCE}| c)?|{_AXIS} (?:2|z)"),
    (Kind.ARC, r"s|cln\d+x|arc(?: ?length)?|(?:curve|wetted|running) length|"
               r"surface (?:distance|length)"),
    (Kind.X, r"x(?: ?(?:coord\w*|position|distance|location|station))?|coordinate ?x|"
             r"(?:points|position|centroid) (?:0|x)|direction [-\d ]+|"
             r"(?:axial |streamwise |chordwise |downstream )?"
             r"(?:position|pos|distance|dist|location)"
             r"|(?:axial|streamwise) coord\w*|length|x ?ax(?:ial)?|axial(?: x| length| station)?"),
    (Kind.SPEED_COMPONENT, rf"{_VELOCITY} ?[xyz]|[xyz] {_VELOCITY}|velocity [uvwijk]|"
                           r"(?:axial|streamwise) velocity|velocity field [xyz] component"),
    (Kind.SPEED, rf"(?:{_VELOCITY}|q(?= ?e)) ?(?:e|edge|mag|pw|mean|avg|bar|{_FAR})?|"
                 r"(?:free ?stream |stream |wind |air ?)?(?:speed|velocity)|velocity field"),
    (Kind.BLOWING, r"f|blowing(?: fraction| ratio| parameter)?|transpiration"),
    (Kind.ROUGHNESS, r"k ?s|" + _WORD("roughness")),
    (Kind.CURVATURE, r"curvature|kappa|κ|1 ?/ ?r"),
    (Kind.RADIUS_FRACTION, rf"(?:r|radius|d|diameter){_OVER}(?:[rdlc] ?[\w*]*)|radius ratio"),
    (Kind.RADIUS, rf"r(?:w|wall)?|{_OF_A_WALL}rad(?:ius)?|radial (?:coord\w*|position|distance)"),
    (Kind.DIAMETER, rf"{_OF_A_WALL}(?:dia|diam|diameter)|bore|[ø⌀]"),
    (Kind.OTHER, r"k|r (?:c|curv\w*)|nu(?: ?x)?|"
                 r"d ?\w+(?: ?/ ?| )d ?[xsy].*|"
                 r"[uvwtp]e? ?(?:rms|prime|std|dev|var|err)|1 minus .*|"
                 r".*[+'′].*|[yu] ?(?:plus|tau)|"
                 + _WORD("time|date|timestep|iteration|rms|tau|shear|sound|plus|density|rho|mu|"
                         "viscosity|vorticity|theta|θ|delta|δ|dstar|thickness|momentum|energy|"
                         r"vtk\w*|volts?|voltage|angle|alpha|radius|nusselt|omega|epsilon|nut|"
                         "friction velocity|shape factor|fluctuation|area|normals?")),
)  # fmt: skip
_COMPILED = [(kind, re.compile(pattern)) for kind, pattern in _PATTERNS]
POWER_OF_TEN = r"(?P<number>10 ?(?:\^|\*\*) ?\(?[-+]?\d{1,2}\)?|1e[-+]?\d{1,2}|10{1,9})"
_SCALED = (
    re.compile(rf"(?P<name>.*?[^\s_])(?:[\s_]*[×*·]|[\s_]*x)[\s_]*{POWER_OF_TEN}", re.I),
    re.compile(rf"{POWER_OF_TEN}(?:\s*[×*·]\s*|\sx\s|\s*)(?P<name>[^\W\d].*)", re.I),
)
_DIVIDED = re.compile(rf"(?P<name>.+?)\s*/\s*(?:{POWER_OF_TEN}|2)")
# COMSOL's physics prefix and parameter values, a copy's number, a function's argument, and LaTeX.
_DECORATION = re.compile(r"^(?:comp\d\.)?(?:spf|ht|nitf|hmnf)\d?\.| ?@.*|\([xs\d]\)$|[$\\{}|]")
_MINUS = re.compile(
    r"(?<=\w) ?[-−–] ?(?=[Tt](?:_|inf|[∞0oer]\b|amb|aw|air|ref)|[Pp](?![a-z]{4})|C_?p)"
)
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=[1-9]\d*$)")
_PUNCTUATION = re.compile(r"[-_.:,\[\]()\s]+")
_MOST_WORDS = 8


@lru_cache(maxsize=1024)
def meaning_of(name: str) -> Meaning:
    """
    >>> [meaning_of(name).kind.name for name in ("Points:0", "x/L", "pressure-coef", "u_tau")]
    ['X', 'X_FRACTION', 'CP', 'OTHER']
    >>> meaning_of("St × 10³").factor, meaning_of("U_zoll").rest
    (1000.0, 'zoll')
    """
    # STAR-CCM+ puts the name of a plot's series first.
    quantity = name.partition(": ")[2]
    if len(quantity) > 1 and (meaning := meaning_of(quantity)).kind != Kind.UNKNOWN:
        return meaning
    name, factor = _unscaled(_DECORATION.sub("", name).strip())
    if name == "H":  # the shape factor, where h is the heat transfer coefficient
        return Meaning(Kind.OTHER)
    written = _PUNCTUATION.sub(" ", _CAMEL.sub(" ", _MINUS.sub(" minus ", name))).split()
    words = [word.lower() for word in written[:_MOST_WORDS]]
    # The longest run of words that is known, with nothing but qualifiers before it.
    for length in range(len(words), 0, -1):
        for start in range(len(words) - length + 1):
            if not all(map(QUALIFIER.fullmatch, words[:start])):
                break
            kind = _kind(" ".join(words[start : start + length]))
            if kind and (kind != Kind.COUNTER or length == len(words)):
                rest = [word for word in written[start + length :] if not QUALIFIER.fullmatch(word)]
                return Meaning(kind, factor, " ".join(rest))
    return Meaning(Kind.UNKNOWN if words else Kind.COUNTER, factor)


def _kind(words: str) -> Kind | None:
    return next((kind for kind, pattern in _COMPILED if pattern.fullmatch(words)), None)


def _unscaled(name: str) -> tuple[str, float]:
    """The name without the sign or power of ten that its numbers were multiplied by."""
    name = with_plain_powers(name)
    if re.match(r"[-−–] ?[^\W\d]", name):
        return name[1:].strip(), -1.0
    if found := _DIVIDED.fullmatch(name):
        return found["name"], 1 / power_value(found["number"] or "2")
    if found := next(filter(None, (pattern.fullmatch(name) for pattern in _SCALED)), None):
        return found["name"], power_value(found["number"])
    return name, 1.0


def power_value(number: str) -> float:
    return float(re.sub(r"^10(\^|\*\*)", "1e", re.sub(r"[ ()]", "", number)))


def names_the_axis(name: str) -> bool:
    """Whether a position's name, such as "z" or "axial distance", says that it is along an axis."""
    kind = meaning_of(name).kind
    is_axial = re.search(r"axial|(?<![a-z])x?ax(?![a-z])", name, re.I) is not None
    return kind == Kind.Z or (kind == Kind.X and is_axial)


def names_percent(name: str) -> bool:
    """Whether a fraction's name, such as "% chord", says that it is in per cent."""
    return re.search("%|percent|pct", name, re.I) is not None
