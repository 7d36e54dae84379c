Route #1: 21 72 56 39 119 67 23 118 22 41 2
Route #2: 60 83 45 111 17 84 5 99 59 92 97 95 94
Route #3: 1 70 30 104 51 9 81 33 77 76 28
Route #4: 104 20 66 65 71 105 35 34 78
Route #5: 89 18 110 82 7 52 69 27
Route #6: 106 10 32 90 63 64 11 108 88 31
Route #7: 50 3 79 29 24 102 68 80 12
Route #8: 26 54 55 25 120 4 75 74 73 40 58 53
Route #9: 62 19 48 47 109 49 36 46 8
Route #10: 93 85 61 16 86 44 112 91 100 37 98 96 6
Route #11: 114 14 38 43 115 15 57 42 87 13
Cost: 1047.374137
Beats: 1050.04 with 11 vehicles, from Keskin and Catay (2016), Table 2
Command: voltroute solve schneider/r108_21.txt --time-limit 10 --seed 1 --threads 1
