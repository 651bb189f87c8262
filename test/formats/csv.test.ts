import { describe, expect, it } from "vitest";
import { cost, parseInstance } from "../../src/index.js";

describe("tables of points", () => {
  it.each([
    "X;Y\n0;0\n3,0;4,0\n1.000,5;0",
    'name,y,x\n"Smith, J.\nand son",0,0\nB,4,3\nC,0,"1,000.5"',
    "sep=|\nid|x (m)|y (m)|\n0|0|0|\n1|3|4|\n2|1000.5|0|\n",
    "# survey\n\nx\ty\n0\t0\n\t\n\u22123\t4\n1000.5\t0",
    "0,0\n3,4\n1000.5,0",
    "A 0 0\nB 3 4\nC 1000,5 0",
    ",x,y\n0,0,0\n1,3,4\n2,1000.5,0",
    "east,north\n0,0\n3,4\n1000.5,0",
  ])("reads %j", (text) => {
    const instance = parseInstance(text);
    expect([instance.dimension, cost(instance, 0, 1), cost(instance, 0, 2)]).toEqual([3, 5, 1001]);
    expect(instance.warnings[0]).toContain("EUC_2D");
  });

  it("takes lat and lon by their titles, as decimal degrees", () => {
    const instance = parseInstance("City,Longitude,Latitude\nParis,2.3522,48.8566\nLondon,-0.1278,51.5074");
    expect(instance.labels).toEqual(["Paris", "London"]);
    expect(Math.round(cost(instance, 0, 1) / 1000)).toBe(344);
  });

  it("reads a file of many pieces", () => {
    const rows = Array.from({ length: 150_000 }, (_, city) => `"stop\n${city}",${city},1`);
    expect(parseInstance(`name,x,y\r\n${rows.join("\r\n")}`).dimension).toBe(150_000);
    expect(() => parseInstance(`name,x,y\n${rows.join("\n")}\nlast,?,1`)).toThrow("line 300002");
  });
});

describe("tables of costs", () => {
  it.each([
    "0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0",
    ";1;2;3;4\n1;0;1;2;3\n2;1;0;4;5\n3;2;4;0;6\n4;3;5;6;0",
    "from,X,Y,Z,W\nX,-,1,2,3\nY,1,-,4,5\nZ,2,4,-,6\nW,3,5,6,-",
    "Distances\n,a,b,c,d\na,0,,,\nb,1,0,,\nc,2,4,0,\nd,3,5,6,0",
    ",b,a,c,d\na,1,0,2,3\nb,0,1,4,5\nc,4,2,0,6\nd,5,3,6,0",
    "```\na,b,c,d,city,note\n0,1,2,3,a,ok\n1,0,4,5,b,ok\n2,4,0,6,c,ok\n3,5,6,0,d,ok\n```",
    "a,b,c,d\n0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0",
    "0,1,2,3\n0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0",
    ",a,b,c,d\na,,1,2,3\nb,1,,4,5\nc,2,4,,6\nd,3,5,6,",
  ])("reads %j", (text) => {
    expect([...parseInstance(text).costs.matrix]).toEqual([0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0]);
  });
});

it.each([
  ["0,1,2\n1,0,3\n2,3,0", { as: "matrix" }, 1],
  ["5,0,0\n7,3,4\n9,9,9\n8,1,1", { metric: "EUC_2D" }, 5],
  ["x;y\n0;0\n1,500;0", { decimal: "point" }, 1500],
  ["x;y\n0;0\n1.500;0", { decimal: "comma" }, 1500],
  ["x,y,lat,lon\n0,0,1,1\n3,4,2,2", { metric: "EUC_2D" }, 5],
])("names the option that settles %j", (text, options, first) => {
  expect(() => parseInstance(text)).toThrow(
    expect.objectContaining({
      code: "ambiguous",
      advice: expect.arrayContaining([expect.objectContaining({ options })]),
    }),
  );
  expect(cost(parseInstance(text, options), 0, 1)).toBe(first);
});

it.each([
  ["x,y\n1,2\n3,\n", /line 3.*missing/],
  ["x,y\n1,2\n3,5,4,5\n", /line 3.*2 cells expected/],
  ['x,y\n1,2\n"3,4\n5,6', /line 3.*quote/],
  ["lat,lon\n120,30\n1,2", /line 2.*swapped/],
  [",a,b,c,d\na,0,1,,3\nb,1,0,4,5\nc,2,4,0,6\nd,3,5,6,0", /line 2.*blank/],
])("refuses %j", (text, message) => {
  expect(() => parseInstance(text)).toThrow(message);
});
