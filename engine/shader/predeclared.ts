const WORDS = `true false bool f16 f32 i32 u32 array atomic ptr sampler sampler_comparison
  function private workgroup uniform storage read write read_write
  bitcast all any select arrayLength abs acos acosh asin asinh atan atanh atan2 ceil clamp cos cosh countLeadingZeros
  countOneBits countTrailingZeros cross degrees determinant distance dot dot4U8Packed dot4I8Packed exp exp2 extractBits
  faceForward firstLeadingBit firstTrailingBit floor fma fract frexp insertBits inverseSqrt ldexp length log log2 max min
  mix modf normalize pow quantizeToF16 radians reflect refract reverseBits round saturate sign sin sinh smoothstep sqrt
  step tan tanh transpose trunc workgroupUniformLoad
  binding_array f64 i64 u64`;

const FAMILIES = [
  /^(vec[234]|mat[234]x[234])[fhiu]?$/,
  /^texture_(\w+_)?([123]d|cube|external)(_array)?$/,
  /^texture(Dimensions|Gather|GatherCompare|Load|Num(Layers|Levels|Samples)|Store)$/,
  /^textureSample(Bias|Compare|CompareLevel|Grad|Level|BaseClampToEdge)?$/,
  /^(atomic|subgroup|quad)[A-Z]\w+$/,
  /^(un)?pack[24]x\w+$/,
  /^(dpdx|dpdy|fwidth)(Coarse|Fine)?$/,
  /^(storage|texture|workgroup)Barrier$/,
  /^(r|rg|rgb|rgba|bgra)\d+\w*(norm|int|float)$/,
];

const words = new Set(WORDS.split(/\s+/));

/** Whether WGSL has this type, function or word. The few that only Bevy's compiler adds count too. */
export function isPredeclared(name: string): boolean {
  return words.has(name) || FAMILIES.some((family) => family.test(name));
}
