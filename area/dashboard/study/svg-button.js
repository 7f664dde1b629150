// A button that saves the plot of its card as SVG, zoomed as on screen, and dark on white in either theme.

const PAPER = { width: 640, height: 400, legendRow: 20 };

function forPaper({ data, layout }) {
  const traces = data.filter((trace) => trace.meta !== "screen only");
  const legendRows = Math.ceil(traces.filter((trace) => trace.showlegend).length / 2);
  return {
    data: traces,
    layout: {
      ...layout,
      template: {}, // Streamlit keeps its theme here
      title: { text: layout.meta?.paperTitle },
      font: { family: "Helvetica, Arial, sans-serif", size: 13, color: "#1d2430" },
      paper_bgcolor: "white",
      plot_bgcolor: "white",
      legend: { ...layout.legend, maxheight: 1 }, // paper cannot scroll
      margin: { ...layout.margin, r: 24 },
      width: PAPER.width,
      height: PAPER.height + PAPER.legendRow * legendRows,
    },
  };
}

export default function mountSvgButton({ data, parentElement }) {
  const button = parentElement.querySelector("button");
  button.onclick = () => {
    const plot = button.closest('[class*="st-key-study-"][class*="-card"]').querySelector(".js-plotly-plot");
    if (!plot?.data) return;
    const figure = forPaper(plot);
    const { width, height } = figure.layout;
    Plotly.downloadImage(figure, { format: "svg", filename: new TextDecoder().decode(data), width, height });
  };
}
