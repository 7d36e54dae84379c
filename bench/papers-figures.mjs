// The figures that the papers print, for comparison.

/** Pustilnik and Borrelli (2024), Table 3: the D row's cost and seconds, and the S row's cost. */
export const CLUSTERING = {
  'X-n143-k7': [17993, 101, 19849],
  'X-n214-k11': [13152, 114, 13856],
  // Its S row repeats the one above it.
  'X-n351-k40': [28574, 139, undefined],
  'X-n459-k26': [28896, 601, 30547],
  'X-n573-k30': [57906, 1503, 62067],
  'X-n685-k75': [75175, 654, 81683],
  'X-n749-k98': [83366, 438, 91216],
  'X-n819-k171': [167075, 236, 179714],
  'X-n916-k207': [344346, 294, 372304],
  'X-n1001-k43': [79885, 3615, 88531],
};

/** The same paper's Table 1, for f1, f2 and f3. S rows have the robust rules. */
export const CLUSTERING_COSTS = {
  'DE-n22-k4': [393.6, 390.3, 390.3],
  'DE-n23-k3': [665.5, 665.5, 665.5],
  'DE-n33-k4': [910.4, 885.3, 883.5],
  'SE-n22-k4': [421.0, 414.1, 411.3],
  'SE-n23-k3': [712.5, 644.5, 642.0],
  'SE-n33-k4': [960.9, 915.1, 904.8],
  'SE-n51-k5': [586.4, 558.5, 590.5],
  'SE-n101-k8': [946.4, 922.7, 903.9],
};

/** Woller, Vávra and Kozák's own program (at aa2bb59) in 10 s, the mean of three seeds. */
export const VNS = {
  'E-n101-k8': 838.76,
  'X-n214-k11': 11380,
  'X-n459-k26': 26089,
  'X-n749-k98': 83578,
  'X-n1001-k43': 82575,
};

/** Mavrovouniotis et al. (2020), Table V: the mean cost and seconds. */
export const ANTS = {
  'E-n29-k4-s7': [384.5, 0.1],
  'E-n30-k3-s7': [582.0, 3.1],
  'E-n35-k3-s5': [533.0, 2.2],
  'E-n37-k4-s4': [868.5, 3.4],
  'E-n60-k5-s9': [557.0, 20.7],
  'F-n49-k4-s4': [775.7, 8.9],
};

/** Hellmark (2022), Table 5.3, with hard constraints. It calls tc0c10s3ct1 "tc1c10s3ct1". */
export const ILS = {
  tc1c10s2ct2: 10.87,
  tc1c10s2cf2: 9.03,
  tc1c10s2cf3: 16.37,
  tc1c10s2cf4: 16.1,
  tc0c10s3ct1: 10.8,
  tc1c10s3cf2: 9.03,
  tc1c10s3cf3: 16.37,
  tc1c10s3cf4: 14.9,
  tc0c20s3ct2: 17.08,
  tc0c20s3cf2: 27.58,
  tc0c20s4ct2: 16.99,
  tc1c20s4ct3: 14.43,
  tc1c20s4ct4: 17.0,
  tc0c20s4cf2: 27.58,
  tc0c40s5ct0: 29.23,
  tc0c40s8ct0: 26.33,
  tc0c40s8cf4: 28.29,
  tc0c80s8ct0: 41.86,
  tc0c80s8ct1: 45.28,
  tc0c80s8cf0: 39.39,
  tc0c80s8cf1: 45.55,
  tc0c160s16ct2: 58.83,
  tc0c160s16ct4: 79.41,
  tc0c160s16cf4: 78.87,
  tc0c160s24cf2: 58.48,
  tc1c160s16ct3: 68.16,
  tc1c160s24ct3: 66.97,
  tc1c160s24cf3: 67.53,
};
