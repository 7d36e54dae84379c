Route #1: 104 20 66 65 35 71 105 9 51
Route #2: 33 81 79 78 34 29 102 24 80 12 28
Route #3: 89 60 8 110 18 52 50 3 77 76 27
Route #4: 61 84 17 45 111 46 36 47 48 82
Route #5: 14 38 44 91 112 16 86 5 83
Route #6: 31 106 63 11 64 49 19 108 88
Route #7: 1 70 106 7 108 62 10 90 32 30 69
Route #8: 68 54 55 25 120 4 21 73 72 26 53
Route #9: 40 74 22 75 56 39 119 67 23 41
Route #10: 96 6 114 58 116 2 57 15 43 42 95 94
Route #11: 114 37 92 59 98 100 85 93 99 97 87 13
Cost: 1151.701334
Beats: 1106.19 with 12 vehicles, from Keskin and Catay (2016), Table 2
Command: voltroute solve schneider/r111_21.txt --time-limit 10 --seed 1 --threads 1
