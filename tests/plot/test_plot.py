import dataclasses
import itertools
import random
import re
import xml.dom.minidom
from concurrent.futures import ThreadPoolExecutor

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.patches import Ellipse, PathPatch

import mealydoc as md
from mealydoc.formats.layout.diagram import layout
from mealydoc.plot.colouring import colouring
from mealydoc.plot.style import tones_for

from strategies import DATA, four, random_automaton


def diagrams():
    rng = random.Random(8)
    yield from md.classify(3).classes
    yield from md.candidates(4)
    yield from list(md.candidates(5))[::4]
    yield from (random_automaton(rng, m, n) for m in (1, 3, 6) for n in (2, 3))


@pytest.mark.parametrize("a", list(diagrams()), ids=str)
def test_a_diagram_shows_every_transition_and_no_label_is_hit(a, capfd):
    ax = md.draw_automaton(a, Figure())
    ax.figure.draw_without_rendering()
    assert sum(isinstance(patch, Ellipse) for patch in ax.patches) == a.n_states
    drawn = [(e.source, e.target, line) for e in layout(a).arrows for line in e.lines]
    assert sorted(drawn) == sorted((q, r, f"{s}/{t}") for q, s, t, r in a.edges())
    boxes = [text.get_window_extent().padded(-1) for text in ax.texts]
    assert not any(one.overlaps(other) for one, other in itertools.combinations(boxes, 2))
    for patch in ax.patches:
        if isinstance(patch, PathPatch):
            path = patch.get_path().transformed(patch.get_transform())
            assert not any(path.intersects_bbox(box, filled=False) for box in boxes)
    if weights := md.weights(a):
        by_x = sorted(range(a.n_states), key=layout(a).centres.__getitem__)
        assert [weights.states[q] for q in by_x] == sorted(weights.states)
    assert capfd.readouterr().err == ""


def test_names_are_text_not_mathematics():
    a = md.Mealy([[0]], [[0]], state_names=[r"$\bad$"], letters=["$x^$"], output_letters=["<&>"])
    svg = a._repr_mimebundle_()["image/svg+xml"]
    assert xml.dom.minidom.parseString(svg)
    assert r"$\bad$" in [text.get_text() for text in md.draw_automaton(a).texts]


def test_drawing_uses_the_axes_it_is_given():
    left, right = Figure().subplots(1, 2)
    assert md.draw_automaton(md.bbs(), ax=left) is left
    assert md.draw_spacetime(md.spacetime(md.bbs(), "1101", 200), ax=right) is right
    assert len(right.images) == 1


def test_solitons_keep_their_colours_through_a_collision():
    history = md.spacetime(md.bbs_v(2), "1001100000111110", 30)
    numbers, _ = colouring(history, history.cells)
    assert all(np.bincount(row)[1:].tolist() == [1, 2, 5] for row in numbers)


def test_free_waves_are_coloured_by_speed():
    history = md.spacetime(four(6642, 23), "111101", 30)
    numbers, key = colouring(history, history.cells)
    last = [key[number - 1][1] for number in numbers[-1] if number]
    assert last == ["speed 3/2"] * 3 + ["speed 2"] * 2


@pytest.mark.parametrize("word", ["", "000"])
@pytest.mark.parametrize("a", [md.bbs(), md.bbs_v(2), four(6642, 23)], ids=str)
def test_an_empty_spacetime_is_drawn(a, word):
    assert md.spacetime(a, word, 2)._repr_mimebundle_()["image/png"].startswith("iVBOR")


def test_what_is_too_large_to_draw_shows_as_text():
    assert md.bbs_c(500)._repr_mimebundle_() == {}
    with pytest.raises(md.LimitError):
        md.draw_automaton(md.bbs_c(500))


@pytest.mark.parametrize(
    ("animate", "frames"),
    [
        (lambda: md.animate_carrier(md.bbs(), "110"), 5),
        (lambda: md.animate_evolution(md.bbs_v(2), "1011", 3), 4),
    ],
)
def test_every_frame_of_an_animation_differs(animate, frames, tmp_path):
    from PIL import Image

    animate().save(tmp_path / "a.gif", writer="pillow", dpi=40)
    with Image.open(tmp_path / "a.gif") as image:  # Pillow merges equal frames.
        assert image.n_frames == frames


def pixels(history, **options):
    figure = md.draw_spacetime(history, Figure(), legend=False, **options).figure
    figure.axes[0].set_axis_off()
    (canvas := FigureCanvasAgg(figure)).draw()
    return np.asarray(canvas.buffer_rgba())[..., :3].astype(int)


def test_a_lone_soliton_shows_in_a_huge_spacetime_and_time_runs_down():
    with plt.rc_context({"image.origin": "lower"}):
        rows, columns = np.nonzero(pixels(md.spacetime(md.bbs_c(2), "11", 7000)).min(axis=2) < 150)
    assert len(set(rows)) > 300
    assert np.corrcoef(rows, columns)[0, 1] > 0.99


@pytest.mark.parametrize("steps", [5, 200])
def test_black_and_white_and_chosen_colours(steps):
    history = md.spacetime(md.bbs(), "11100011001", steps)
    assert np.ptp(pixels(history, style="bw"), axis=2).max() == 0
    chosen = pixels(history, style=["red", "red", "red"])
    assert (chosen[..., 0] - chosen[..., 2]).max() > 150
    assert (chosen[..., 2] - chosen[..., 0]).max() <= 0
    with pytest.raises(md.MealyError, match="'mauvish'"):
        md.draw_spacetime(history, style="red,mauvish")


def test_every_letter_has_its_own_mark():
    for style in "colour", "bw":
        tones = tones_for(style, "white")
        assert len({tones.mark(kind) for kind in range(12)}) == 12


def test_arrows_show_on_a_dark_background():
    with plt.style.context("dark_background"):
        ax = md.draw_automaton(md.bbs_c(1), Figure())
    arrows = [patch for patch in ax.patches if isinstance(patch, PathPatch)]
    assert min(sum(arrow.get_edgecolor()[:3]) for arrow in arrows) > 1.5


@pytest.mark.filterwarnings("ignore::mealydoc.MealyWarning")
def test_labels_are_clear_and_beside_their_arrows():
    for a in md.load(DATA / "inputs/loop-label.dot"), md.Mealy.from_code(5, 2, 608792, 93):
        arrows = layout(a).arrows
        assert not any(one.hits_label_of(other) for one in arrows for other in arrows)
        for one in arrows:
            alone = dataclasses.replace(one, label=(1e6, 1e6))
            assert alone.hits_label_of(one, margin=7)


def test_files_for_journals(tmp_path):
    from PIL import Image

    history = md.spacetime(md.bbs_v(2), "1011", 3)
    md.save(history, tmp_path / "a.pdf", style="bw")
    assert b"/Type3" not in (tmp_path / "a.pdf").read_bytes()
    for value in history, md.animate_evolution(md.bbs_v(2), "1011", 3):
        md.save(value, tmp_path / "a.gif")
        with Image.open(tmp_path / "a.gif") as image:
            assert image.n_frames == 4
    left, _, right, _ = layout(md.bbs_c(5)).bounds()
    scale = re.search(r"scale=([\d.]+)", md.dumps(md.bbs_c(5), "tikz"))[1]
    assert float(scale) * (right - left) < 330


def test_the_arcs_are_the_moves_of_the_rules():
    for a, rule in (md.bbs_s(2), md.skip_moves), (md.bbs_v(2), md.vacancy_moves):
        for word in "1101001", "111011":
            moves = ", ".join(f"from {start} to {end}" for start, end in rule(word))
            assert md.draw_moves(a, word, Figure()).get_label().endswith(moves)


def texts(ax):
    return [label.get_text() for label in ax.texts]


def test_drawings_write_their_labels():
    edges = [text for text in texts(md.draw_automaton(md.bbs_c(1))) if "/" in text]
    assert sorted(edges) == ["0/0", "0/1", "1/0", "1/1"]
    assert texts(md.draw_word([("0", ""), ("11", "b"), ("1", "c")])) == ["b", "c"]
    vertex = md.draw_lattice("T", [["$j$"], ["$j'$"]], [["$i$", "$i'$"]])
    assert len(vertex.texts) == 5
    assert {"$j$", "$j'$", "$i$", "$i'$"} < set(texts(vertex))
    assert texts(md.draw_row_operators([3, 1], "T"))[:4] == ["3", "1", "2", "2"]
    diagram = md.draw_rigged_configuration(md.rigged_configuration("0011001"))
    assert (len(diagram.patches), texts(diagram)) == (3, ["0", "3"])
    legend = md.draw_spacetime(md.spacetime(md.bbs_v(2), "1001100000111110", 11)).get_legend()
    assert texts(legend) == ["1 ball", "2 balls", "5 balls"]


def test_drawings_describe_themselves():
    moves = md.draw_moves(md.bbs_s(2), "101001")
    assert moves.get_label() == "One step of BBS-S(2) moves balls from 0 to 4, from 5 to 7"
    assert md.draw_arcs("11010").get_label() == "The word 11010 with its 3 matching arcs"
    assert md.draw_automaton(md.bbs_v(2)).get_label() == "State diagram of BBS-V(2), with 3 states"
    label = md.draw_automaton(md.prove("BBS-S(2)").certificate.observer).get_label()
    assert label.count("2 states") == 1


def test_animations_play_in_a_notebook():
    for animation in md.animate_carrier("BBS-V(2)", "1"), md.animate_evolution("BBS-C(2)", "1", 1):
        assert "<script" in animation.to_jshtml()


def test_threads_save_the_same_files_and_leave_the_settings(tmp_path):
    values = {"svg": md.bbs_c(2), "pdf": md.bbs_s(2), "gif": md.spacetime(md.bbs(), "1", 1)}

    def saved(name):
        md.save(values[name.partition(".")[2]], tmp_path / name)
        return (tmp_path / name).read_bytes()

    alone = [saved(f"alone.{kind}") for kind in values]
    with plt.rc_context():  # A failure must not reach other tests.
        before = plt.rcParams.copy()
        with ThreadPoolExecutor(6) as threads:
            together = list(threads.map(saved, [f"{n}.{k}" for n in range(4) for k in values]))
        assert plt.rcParams.copy() == before
    assert together == alone * 4


def test_saving_keeps_a_setting_that_is_made_meanwhile(tmp_path):
    figure = Figure()
    figure.canvas.mpl_connect("draw_event", lambda _: plt.rc("lines", linewidth=7))
    with plt.rc_context():
        md.save(figure, tmp_path / "a.pdf")
        assert (plt.rcParams["lines.linewidth"], plt.rcParams["pdf.fonttype"]) == (7, 3)
