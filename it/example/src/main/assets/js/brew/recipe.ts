export interface Recipe {
  beans: number;
  water: number;
  pours: string[];
}

const GRAMS_PER_CUP = 250;

export function recipe(cups: number, ratio: number): Recipe {
  const water = cups * GRAMS_PER_CUP;
  const beans = Math.round(water / ratio);
  return {
    beans,
    water,
    pours: [
      `Wet the grounds with ${beans * 2} g, and wait 45 s`,
      `Pour in circles up to ${water * 0.6} g`,
      `Finish at ${water} g, and let it drain`,
    ],
  };
}
