Route #1: 50 33 81 51 9 109 71 35 65 66 20 30 70 1 69
Route #2: 31 10 106 32 90 63 64 49 36 46 45 8 102 83 18 89
Route #3: 13 87 42 43 15 57 104 2 41 22 74 72 73 58 53
Route #4: 12 80 68 108 24 29 34 78 79 3 77 76 28
Route #5: 60 5 84 17 61 16 86 38 14 44 101 91 100 37 92 97
Route #6: 105 27 88 62 11 19 47 48 82 7 52
Route #7: 6 96 99 93 85 98 59 95 94
Route #8: 26 54 55 25 4 107 39 67 23 56 75 21 40
Cost: 835.465995
Beats: 837.1, from the best in Qin et al. (2026) and earlier papers
Command: voltroute solve wcci2020/E-n101-k8.evrp --time-limit 2 --seed 3 --threads 1
