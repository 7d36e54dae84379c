Route #1: 96 98 100 112 91 15 115 42 87 57 2
Route #2: 1 104 79 80 77 76
Route #3: 104 9 66 104 50 30 51
Route #4: 18 8 46 36 109 47 48 82
Route #5: 74 39 119 67 23 118 22 41
Route #6: 60 5 17 84 45 83 110
Route #7: 31 70 106 7 52 69 27
Route #8: 116 43 38 86 112 14 44 37
Route #9: 93 61 16 85 59 92 99 114 94
Route #10: 108 19 11 64 49 109
Route #11: 104 65 105 71 35 20
Route #12: 33 81 34 78 29 102 12
Route #13: 53 40 56 118 75 72 73 21 26
Route #14: 28 3 68 54 4 120 25 55 24
Route #15: 89 6 58 13 95 97
Route #16: 106 10 32 90 63 62 88
Cost: 1484.568386
Beats: 1487.41 with 16 vehicles, from Keskin and Catay (2016), Table 2
Command: voltroute solve schneider/r102_21.txt --time-limit 10 --seed 1 --threads 1
