const given: Record<string, number> = Object.fromEntries((process.env.K ?? "").split(",").filter(Boolean).map((p) => [p.split("=")[0], +p.split("=")[1]]));
export function K(name: string, fallback: number): number { return given[name] ?? fallback; }
