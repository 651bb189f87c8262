const parsed = JSON.parse(process.env.K ?? "{}");
export function K(name: string, fallback: number): number { return parsed[name] ?? fallback; }
