"""Soliton Mealy automata and box-ball systems, after Maeno, Tsujimoto and Yura."""

from .automaton import Edge, Mealy, UnboundedBBS
from .carriers import skip_moves, vacancy_moves
from .classification.columns import Census, census_table
from .classification.counting import candidates, census
from .classification.enumeration import Classification, all_automata, bijective_automata, classify
from .classification.permutations import candidate_of, permutation_of
from .equivalence.minimization import distinguishing_word, minimize, reachable_part
from .equivalence.renaming import Isomorphism, canonical, is_isomorphic, isomorphism, relabel
from .errors import EvolutionError, FormatError, LimitError, MealyError
from .evolution.history import Spacetime, spacetime
from .evolution.stepping import evolve
from .linearization.flow import action_angle, phase_shift_table, phase_shifts, positions_at, soliton_speed
from .linearization.kkr import from_rigged_configuration, matching_arcs, rigged_configuration
from .linearization.lattice import auxiliary_variables, factorize, mu, mu_inverse, operator_t, operator_u, row_t, row_u
from .linearization.rigged import RiggedConfiguration
from .linearization.skip import SkipCoordinates, from_skip_coordinates, skip_coordinates
from .linearization.ultradiscrete import gamma, ukdv_step, ulv_step
from .linearization.vacancy import from_vacancy_configuration, vacancy_configuration
from .properties.conservation import Weights, is_particle_preserving, weights
from .properties.report import explain, property_table
from .properties.structure import inverse, is_bijective, is_invertible, is_minimal, is_transitive
from .properties.vacuum import final_state_sets, is_locally_interacting, vacuum_pair
from .properties.verdict import Verdict
from .solitons.scattering import Scattering, scatter
from .solitons.surveying import Survey, survey, survey_class, survey_table
from .solitons.waves import Decomposition, Wave, decompose, solitary_wave, solitary_waves, wave_table
from .systems import bbs, bbs_c, bbs_s, bbs_v, known_name
from .tables import Table, transition_table

__version__ = "0.1.0"

__all__ = ['Edge', 'Mealy', 'UnboundedBBS', 'skip_moves', 'vacancy_moves', 'Census', 'census_table', 'candidates', 'census', 'Classification', 'all_automata', 'bijective_automata', 'classify', 'candidate_of', 'permutation_of', 'distinguishing_word', 'minimize', 'reachable_part', 'Isomorphism', 'canonical', 'is_isomorphic', 'isomorphism', 'relabel', 'EvolutionError', 'FormatError', 'LimitError', 'MealyError', 'Spacetime', 'spacetime', 'evolve', 'action_angle', 'phase_shift_table', 'phase_shifts', 'positions_at', 'soliton_speed', 'from_rigged_configuration', 'matching_arcs', 'rigged_configuration', 'auxiliary_variables', 'factorize', 'mu', 'mu_inverse', 'operator_t', 'operator_u', 'row_t', 'row_u', 'RiggedConfiguration', 'SkipCoordinates', 'from_skip_coordinates', 'skip_coordinates', 'gamma', 'ukdv_step', 'ulv_step', 'from_vacancy_configuration', 'vacancy_configuration', 'Weights', 'is_particle_preserving', 'weights', 'explain', 'property_table', 'inverse', 'is_bijective', 'is_invertible', 'is_minimal', 'is_transitive', 'final_state_sets', 'is_locally_interacting', 'vacuum_pair', 'Verdict', 'Scattering', 'scatter', 'Survey', 'survey', 'survey_class', 'survey_table', 'Decomposition', 'Wave', 'decompose', 'solitary_wave', 'solitary_waves', 'wave_table', 'bbs', 'bbs_c', 'bbs_s', 'bbs_v', 'known_name', 'Table', 'transition_table']
