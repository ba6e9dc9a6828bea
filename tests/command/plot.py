"""sew plot: what the pictures hold, read back from their SVG and their pixels."""
import base64
import math
import re
import struct
import unittest
import zlib
from xml.etree import ElementTree

from harness import SewTest

INK, PURPLE, GREEN = "#1a1a1a", "#a8327d", "#00785a"
SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--")


def number(text):
    plain = re.sub(r"^10(?=[⁰¹²³⁴⁵⁶⁷⁸⁹⁻])", "1e", text.replace("×10", "e"))
    return float(plain.translate(SUPERSCRIPTS))


def png_chunks(data):
    assert data[:8] == b"\x89PNG\r\n\x1a\n"
    chunks, place = {}, 8
    while place < len(data):
        length, kind = struct.unpack_from(">I4s", data, place)
        chunks[kind] = chunks.get(kind, b"") + data[place + 8:place + 8 + length]
        place += length + 12
    return chunks


class Picture:
    def __init__(self, text):
        self.root = ElementTree.fromstring(text)
        self.labels = self.root.findall("{*}text")
        self.texts = [label.text or "" for label in self.labels]
        self.maps = self.root.findall("{*}image")

    def figure(self, start):
        """The number that ends the text that starts so."""
        return number(next(text for text in self.texts if text.startswith(start)).split()[-1])

    def lines(self, colour, width):
        """Open paths as lists of x + iy, without the legend's samples."""
        paths = [path.get("d") for path in self.root.findall("{*}path")
                 if (path.get("stroke"), path.get("stroke-width")) == (colour, width)]
        lines = [[complex(*map(float, pair.split(","))) for pair in path[1:].split()]
                 for path in paths if not path.endswith("z")]
        return [line for line in lines if len(line) > 2]

    def axis(self, name, anchor, size="11"):
        """From a place on the page to the number that the ticks give it, as a reader would."""
        ticks = [(float(label.get(name)) - (4 if name == "y" else 0), number(label.text))
                 for label in self.labels
                 if (label.get("text-anchor"), label.get("font-size")) == (anchor, size)][:3]
        return ticks[0], ticks[-1]

    def read(self, place, scale=lambda value: value):
        def along(position, first, last):
            share = (position - first[0]) / (last[0] - first[0])
            return scale(first[1]) + share * (scale(last[1]) - scale(first[1]))

        return complex(along(place.real, *self.axis("x", "middle")),
                       along(place.imag, *self.axis("y", "end")))

    def is_orange(self, w):
        """Whether the first map shows a weight above the peak at w."""
        image = self.maps[0]
        chunks = png_chunks(base64.b64decode(
            image.get("{http://www.w3.org/1999/xlink}href").split(",")[1]))
        size = struct.unpack_from(">I", chunks[b"IHDR"])[0]
        corner = complex(float(image.get("x")), float(image.get("y")))
        first = self.read(corner)
        last = self.read(corner + (1 + 1j) * float(image.get("width")))
        x = int(size * (w - first).real / (last - first).real)
        y = int(size * (w - first).imag / (last - first).imag)
        row = zlib.decompress(chunks[b"IDAT"])[y * (size + 1):]
        assert row[0] == 0, "libpng does not filter images with a palette"
        red, _, blue = chunks[b"PLTE"][3 * row[1 + x]:][:3]
        return red > blue


class Plot(SewTest):
    def plot(self, *args):
        self.sew("plot", *args, "-o", "picture.svg")
        text = self.read("picture.svg")
        self.assertLess(len(text), 2_000_000)
        self.assertNotRegex(re.sub(r'href="[^"]*"', "", text), r"\b(nan|inf)\b")
        return Picture(text)

    def test_the_circle_and_the_colours_stand_where_the_axes_say(self):
        picture = self.plot("exp(z)", "-n", 20, "--contour", "circle", "--radius", 21)
        for line in picture.lines(INK, "0.8"):
            for place in line:
                self.assertAlmostEqual(abs(picture.read(place)), 21, delta=0.1)
        self.assertGreater(sum(map(len, picture.lines(INK, "0.8"))), 100)
        # The peak is e^21 / 21^21, on the saddle at z = 21.
        self.assertIn("peaks at 2.3×10⁻¹⁹", picture.texts[-1])
        for w, above in ((10, True), (25, True), (21 + 5j, False), (-15, False), (-3j, True)):
            self.assertEqual(picture.is_orange(w), above, w)

    def test_up_is_up(self):
        self.write("kite.txt", "2 0\n0 5\n-2 0\n0 -1\n")
        picture = self.plot("exp(-4i*z)", "-n", 2, "--contour", "kite.txt", "--at", "1")
        corners = [picture.read(place) for place in picture.lines(INK, "0.8")[0]]
        for found, right in zip(corners, (2, 5j, -2, -1j, 2), strict=True):
            self.assertLess(abs(found - right), 0.02)
        self.assertTrue(picture.is_orange(2 + 5.5j))
        self.assertFalse(picture.is_orange(2 - 1.2j))
        self.assertIn("Re (z − z₀)", picture.texts)

    def test_the_legend_names_what_is_there(self):
        picture = self.plot("(1-z)^(11/2)", "-n", 10)
        self.assertLess(picture.figure("walk, κ"), 1.45)
        self.assertAlmostEqual(picture.figure("best circle, κ") / 5.01e4, 1, delta=0.3)
        self.assertLessEqual({"Re z", "Im z", "cut", "branch point"}, set(picture.texts))
        self.assertNotIn("pole or essential singularity", picture.texts)
        self.assertIn("pole or essential singularity", self.plot("tan(z)", "-n", 9).texts)

    def test_a_second_walk(self):
        picture = self.plot("airy_ai(z)", "-n", 300, "--beside", "diagonals")
        self.assertLess(picture.figure("with diagonals"), picture.figure("without diagonals"))
        for line in picture.lines(PURPLE, "1.8"):
            self.assertTrue(all(a.real == b.real or a.imag == b.imag
                                for a, b in zip(line, line[1:])))
        self.assertTrue(picture.lines(PURPLE, "1.8"))
        picture = self.plot("exp(z)", "-n", 30, "--beside", "walk", "--walk", "heuristic")
        self.assertAlmostEqual(picture.figure("exact walk"), picture.figure("heuristic walk"), 1)

    def test_extreme_scales_keep_short_ticks(self):
        for formula, unit in (("exp(10^21*z)", "10⁻²⁰"), ("exp(z/10^9)", "10¹⁰")):
            picture = self.plot(formula, "-n", 30)
            self.assertIn(f"Re z, in units of {unit}", picture.texts)

    def test_a_small_heavy_part_is_enlarged(self):
        picture = self.plot("(1-z)^(11/2)", "-n", 100000)
        self.assertIn("Where the weight is greatest", picture.texts)
        self.assertTrue(any(text.startswith("Re z − 1.000") for text in picture.texts))

    def test_levels(self):
        picture = self.plot("(1-z)^(11/2)", "-n", 100, "--kind", "levels")
        self.assertEqual(len(picture.maps), 6)
        self.assertLess(picture.figure("Level 3"), picture.figure("Level 0"))
        picture = self.plot("exp(z)", "-n", 9, "--kind", "levels", "--levels", 1, "--grid", 11)
        self.assertEqual(len(picture.maps), 3)

    def test_convergence_ends_at_rounding_level_for_the_walk_alone(self):
        picture = self.plot("(1-z)^(11/2)", "-n", 300, "--kind", "convergence")
        walk = [picture.read(place, math.log10) for place in picture.lines(INK, "2.2")[0]]
        circle = [picture.read(place, math.log10) for place in picture.lines(GREEN, "1.8")[0]]
        nodes = self.json("derive", "(1-z)^(11/2)", "-n", 300)["evaluations"]
        self.assertAlmostEqual(walk[-1].real, math.log10(nodes), delta=0.02)
        self.assertLess(walk[-1].imag, -13.5)
        self.assertGreater(walk[0].imag, -8)
        self.assertGreater(circle[-1].imag, walk[-1].imag + 2)

    def test_convergence_to_zero_shows_the_error_itself(self):
        picture = self.plot("cos(z)", "-n", 5, "--kind", "convergence")
        self.assertIn("error of the coefficient, which is 0", picture.texts)

    def test_kappa(self):
        picture = self.plot("(1-z)^(11/2)", "-n", "10,20,40", "--kind", "kappa")
        walk, circle = picture.lines(INK, "2.2")[0], picture.lines(GREEN, "1.8")[0]
        self.assertEqual([round(picture.read(place).real) for place in walk], [10, 20, 40])
        self.assertTrue(all(low.imag > high.imag + 100 for low, high in zip(walk, circle)))

    def test_kappa_leaves_zeros_out(self):
        picture = self.plot("sin(z)", "-n", 8, "--kind", "kappa")
        orders = [round(picture.read(place).real) for place in picture.lines(INK, "2.2")[0]]
        self.assertEqual(orders, [1, 3, 5, 7])
        self.refused("plot", "z", "-n", "3..5", "--kind", "kappa", saying="zero at each order")

    def test_png_is_the_same_picture(self):
        picture = self.plot("log(1+z)", "-n", 5)
        self.sew("plot", "log(1+z)", "-n", 5, "-o", "picture.png")
        chunks = png_chunks((self.dir / "picture.png").read_bytes())
        width, height = struct.unpack_from(">II", chunks[b"IHDR"])
        self.assertEqual((width, height), tuple(2 * int(picture.root.get(name))
                                                for name in ("width", "height")))
        rows = zlib.decompress(chunks[b"IDAT"])
        stride = 3 * width + 1
        busy = [len(set(rows[y * stride:(y + 1) * stride])) > 8 for y in (2, 40, height // 2)]
        self.assertEqual(busy, [False, True, True], "margin, title, map")

    def test_json_and_standard_output_carry_the_svg(self):
        question = ("exp(a*z)", "--let", "a=2", "-n", 3)
        svg = self.json("plot", *question)["svg"]
        self.assertEqual(svg, self.sew("plot", *question).stdout)
        self.assertIn("n = 3, z₀ = 0, a=2.", Picture(svg).texts[-1])

    def test_a_long_formula_is_cut_short(self):
        picture = self.plot("exp(z)\n" + "+z" * 200, "-n", 3)
        self.assertRegex(picture.texts[-2], r"^exp\(z\) \+z.{10,100}…$")

    def test_refusals_leave_no_file(self):
        for kind in ("contour", "levels", "convergence", "kappa"):
            self.refused("plot", "1/z", "-n", 3, "--kind", kind, "-o", "p.svg", saying="pole",
                         status=3)
        for options, saying in ((("--kind", "levels", "--contour", "circle"), "--kind levels"),
                                (("--beside", "walk", "--contour", "circle"), "--beside"),
                                (("--beside", "walk", "--kind", "levels"), "--beside"),
                                (("-o", "p.pdf"), ".svg")):
            self.refused("plot", "exp(z)", "-n", 3, *options, saying=saying)
        self.refused("plot", "exp(z)", "-n", 3, "--time-limit", "1e-9", "-o", "p.png",
                     saying="time", status=4)
        self.assertEqual(self.files(), [])


if __name__ == "__main__":
    unittest.main()
