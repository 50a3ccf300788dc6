# The public names. `__init__.py` reads this list, and imports each on first use.

from .automata.arguments import AutomatonLike as AutomatonLike
from .automata.ball_moves import skip_moves as skip_moves, vacancy_moves as vacancy_moves
from .automata.boxball import BoxBall as BoxBall, UnboundedBBS as UnboundedBBS
from .automata.composition import (
    commute as commute,
    compose as compose,
    dual as dual,
    r_matrix as r_matrix,
)
from .automata.isomorphism import (
    Isomorphism as Isomorphism,
    canonical as canonical,
    is_isomorphic as is_isomorphic,
    isomorphism as isomorphism,
    relabel as relabel,
)
from .automata.mealy import Edge as Edge, Mealy as Mealy
from .automata.minimization import (
    distinguishing_word as distinguishing_word,
    minimize as minimize,
    reachable_part as reachable_part,
)
from .automata.named_systems import bbs as bbs, bbs_c as bbs_c, bbs_s as bbs_s, bbs_v as bbs_v
from .automata.properties.local_interaction import (
    final_state_sets as final_state_sets,
    is_locally_interacting as is_locally_interacting,
    vacuum_pair as vacuum_pair,
)
from .automata.properties.minimal_transitive_bijective import (
    inverse as inverse,
    is_bijective as is_bijective,
    is_invertible as is_invertible,
    is_minimal as is_minimal,
    is_transitive as is_transitive,
)
from .automata.properties.particle_preservation import (
    Weights as Weights,
    is_particle_preserving as is_particle_preserving,
    weights as weights,
)
from .automata.properties.report import (
    PropertyName as PropertyName,
    explain as explain,
    is_candidate as is_candidate,
    property_table as property_table,
)
from .automata.properties.verdict import Verdict as Verdict
from .automata.recognition import known_name as known_name
from .automata.tables import Table as Table, transition_table as transition_table
from .automata.words import Word as Word
from .classification.census import candidates as candidates, census as census
from .classification.census_row import Census as Census, census_table as census_table
from .classification.enumeration import (
    Classification as Classification,
    all_automata as all_automata,
    bijective_automata as bijective_automata,
    classify as classify,
)
from .classification.permutations import (
    candidate_of as candidate_of,
    permutation_of as permutation_of,
)
from .classification.surveys import (
    Survey as Survey,
    survey as survey,
    survey_class as survey_class,
    survey_table as survey_table,
)
from .dynamics.scattering import Scattering as Scattering, rewind as rewind, scatter as scatter
from .dynamics.solitary_waves import (
    Decomposition as Decomposition,
    decompose as decompose,
    solitary_wave as solitary_wave,
    solitary_waves as solitary_waves,
    wave_table as wave_table,
)
from .dynamics.spacetime import Spacetime as Spacetime, spacetime as spacetime
from .dynamics.time_evolution import evolve as evolve
from .dynamics.wave import Wave as Wave
from .errors import (
    EvolutionError as EvolutionError,
    FormatError as FormatError,
    LimitError as LimitError,
    MealyError as MealyError,
    MealyWarning as MealyWarning,
)
from .formats.links import explorer_link as explorer_link
from .formats.reading import (
    check as check,
    load as load,
    load_word as load_word,
    loads as loads,
    read_automaton as read_automaton,
)
from .formats.writing import dumps as dumps
from .linearization.action_angle import (
    action_angle as action_angle,
    phase_shift_table as phase_shift_table,
    phase_shifts as phase_shifts,
    positions_at as positions_at,
    soliton_speed as soliton_speed,
)
from .linearization.bbs_c import (
    from_rigged_configuration as from_rigged_configuration,
    matching_arcs as matching_arcs,
    rigged_configuration as rigged_configuration,
)
from .linearization.bbs_s import (
    SkipCoordinates as SkipCoordinates,
    from_skip_coordinates as from_skip_coordinates,
    skip_coordinates as skip_coordinates,
)
from .linearization.bbs_v import (
    from_vacancy_configuration as from_vacancy_configuration,
    vacancy_configuration as vacancy_configuration,
)
from .linearization.nested_configurations import (
    energies as energies,
    from_nested_configuration as from_nested_configuration,
    nested_configuration as nested_configuration,
)
from .linearization.rigged_configurations import RiggedConfiguration as RiggedConfiguration
from .linearization.ring_periods import ring_period as ring_period
from .linearization.row_operators import (
    auxiliary_variables as auxiliary_variables,
    factorize as factorize,
    mu as mu,
    mu_inverse as mu_inverse,
    operator_t as operator_t,
    operator_u as operator_u,
    row_t as row_t,
    row_u as row_u,
)
from .linearization.ultradiscrete import (
    gamma as gamma,
    ukdv_step as ukdv_step,
    ulv_step as ulv_step,
)
from .paper.answers import compare_on_words as compare_on_words
from .paper.claims import Claim as Claim
from .paper.ledger import Outcome as Outcome, verify as verify
from .plot.animation import (
    animate_carrier as animate_carrier,
    animate_evolution as animate_evolution,
)
from .plot.boxes import draw_moves as draw_moves, draw_word as draw_word
from .plot.diagrams import draw_automaton as draw_automaton
from .plot.lattices import draw_lattice as draw_lattice, draw_row_operators as draw_row_operators
from .plot.palette import PALETTE as PALETTE
from .plot.saving import save as save
from .plot.spacetimes import draw_spacetime as draw_spacetime
from .plot.young_diagrams import (
    draw_arcs as draw_arcs,
    draw_rigged_configuration as draw_rigged_configuration,
)
from .proofs.certificate import Certificate as Certificate
from .proofs.proving import Proof as Proof, prove as prove, prove_class as prove_class

__version__: str
