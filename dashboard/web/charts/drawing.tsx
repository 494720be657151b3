import * as Plot from "@observablehq/plot";
import { useLayoutEffect, useRef, useState } from "react";

interface DrawingProps {
  label: string;
  draw: (library: typeof Plot, width: number) => Plot.PlotOptions;
}

export default function Drawing({ label, draw }: DrawingProps) {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry?.contentRect.width ?? 0)));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    if (!width) return;
    const plot = Plot.plot({ width, className: "plot", ...draw(Plot, width) });
    plot.setAttribute("aria-hidden", "true");
    frame.current?.replaceChildren(plot);
  }, [draw, width]);
  return <div ref={frame} className="drawing" role="img" aria-label={label} aria-busy={!width} />;
}
