Route #1: 55 2 79 73 78 60 110
Route #2: 93 71 72 41 104 81 96 54
Route #3: 69 53 13 11 14 47 15 16 113 17
Route #4: 91 64 24 22 20 83 116
Route #5: 52 87 59 97 114
Route #6: 62 120 27 26 28 30 120 50 94
Route #7: 66 116 57 49 19 18 48 21 25 23 116
Route #8: 115 58 75 77 74 86 114
Route #9: 80 95 84 118 76 89 51 56
Route #10: 104 42 44 39 38 36 35 37 40 43 61
Route #11: 68 70 88 82 90
Route #12: 85 63 119 33 32 29 31 34 67 92
Route #13: 65 114 99 9 10 12 98
Route #14: 100 108 4 8 6 7 46 45 5 3 1
Cost: 1470.609967
Beats: 1473.24 with 14 vehicles, from Keskin and Catay (2016), Table 2
Command: voltroute solve schneider/rc105_21.txt --time-limit 10 --seed 1 --threads 1
