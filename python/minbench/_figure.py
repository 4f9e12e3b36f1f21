"""One figure of `minbench plot`."""
import json
import re
import tempfile
from pathlib import Path
from typing import Any

from ._command import AnyPath, execute
from ._library import Error

PAGE_WIDE = 12 / 2.54  # in inches: a wider figure spans both columns


class Figure:
    """One of the figures that `minbench plot` draws. A notebook shows it inline."""

    def __init__(self, results: AnyPath, name: str, options: dict[str, Any]) -> None:
        self.name = name
        self._results, self._options = results, options
        self._files = self._draw("svg")

    def _draw(self, image: str) -> dict[str, bytes]:
        """Its files, by their endings."""
        with tempfile.TemporaryDirectory() as folder:
            execute("plot", self._results, output=folder, format=image, figure=self.name,
                    **self._options)
            return {file.suffix[1:]: file.read_bytes() for file in Path(folder).iterdir()}

    @property
    def svg(self) -> str:
        return picture(self._files, "svg").decode("utf-8")

    @property
    def caption(self) -> str:
        return self._files["caption"].decode("utf-8").strip()

    def save(self, path: AnyPath) -> None:
        """The name's ending gives the format: .svg, .pdf or .png. NAME.tex is a LaTeX float with
        its caption and the label fig:NAME, which takes its curves from NAME-curves.pdf."""
        path = Path(path)
        image = path.suffix[1:].lower()
        if image == "tex":
            self._save_float(path)
        else:
            path.write_bytes(picture(self._files if image == "svg" else self._draw(image), image))

    def _save_float(self, path: Path) -> None:
        files = self._draw("latex")
        curves = path.with_name(f"{path.stem}-curves.pdf")
        words = picture(files, "tex").decode("utf-8")
        words = re.sub(rf"(\\includegraphics(\[.*\])?){{{self.name}}}",
                       lambda found: f"{found[1]}{{{curves.name}}}", words)
        kind = "figure*" if inches(files)[0] > PAGE_WIDE else "figure"
        curves.write_bytes(files["pdf"])
        path.write_text(f"\\begin{{{kind}}}\n\\centering\n{words}"
                        f"\\caption{{{files['caption'].decode('utf-8').strip()}}}\n"
                        f"\\label{{fig:{path.stem}}}\n\\end{{{kind}}}\n", encoding="utf-8")

    def matplotlib(self) -> Any:
        """A profile as a new matplotlib figure, to change or save. It needs no gnuplot."""
        if "json" not in self._files:
            raise Error(f"only a profile comes as a matplotlib figure, and {self.name} is none")
        try:
            from ._matplotlib import draw
        except ImportError as cause:
            raise Error(f"matplotlib is needed for this ({cause}); `pip install matplotlib` "
                        "brings it, and save() does without it") from cause
        return draw(json.loads(self._files["json"]), inches(self._files))

    def __repr__(self) -> str:
        return f"<minbench figure {self.name!r}>"

    def _repr_svg_(self) -> str:
        return self.svg


def picture(files: dict[str, bytes], ending: str) -> bytes:
    if ending not in files:
        raise Error("gnuplot is needed to draw a figure: install the package gnuplot-nox on Debian "
                    "or Ubuntu, or gnuplot elsewhere")
    return files[ending]


def inches(files: dict[str, bytes]) -> tuple[float, float]:
    """The width and the height that the script gives."""
    width, height = re.findall(rb" size ([\d.]+)in,([\d.]+)in", files["gp"])[0]
    return float(width), float(height)
