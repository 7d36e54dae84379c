Route #1: 85 14 38 44 112 16 86 5 83
Route #2: 21 74 22 75 56 39 119 67 23 41
Route #3: 104 20 66 65 35 71 105 9 51
Route #4: 40 54 55 25 120 4 72 73 26 12 28
Route #5: 89 60 8 110 18 52 50 3 77 76 27
Route #6: 31 106 63 11 64 49 19 108 88
Route #7: 114 37 92 59 98 100 91 93 99 97 87 13 53
Route #8: 1 70 106 7 108 62 10 90 32 30 69
Route #9: 96 6 114 58 116 2 57 15 43 42 95 94
Route #10: 61 84 17 45 111 46 36 47 48 82
Route #11: 33 81 79 68 80 102 24 29 34 78
Cost: 1171.937075
Beats: 1106.19 with 12 vehicles, from Keskin and Catay (2016), Table 2
Command: voltroute solve schneider/r111_21.txt --time-limit 10 --seed 1 --threads 1
