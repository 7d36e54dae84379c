Route #1: 94 114 14 38 86 112 100 44 37
Route #2: 24 102 68 79 3 77 76 28
Route #3: 89 18 7 52 69 27
Route #4: 93 61 112 16 91 85 98 92 99 59 97 95 13
Route #5: 110 8 46 36 47 19 108 62 88
Route #6: 50 33 81 34 78 29 102 80 12
Route #7: 53 58 40 2 115 15 43 42 87 57
Route #8: 55 25 120 54 4 119 67 23 21
Route #9: 26 39 56 118 75 72 73 74 22 41
Route #10: 1 66 32 107 63 30 70
Route #11: 6 96 60 5 17 84 45 111 82 83
Route #12: 104 9 65 35 71 105 20 51
Route #13: 31 106 10 90 11 64 49 109 48
Cost: 1267.352729
Beats: 1271.35 with 13 vehicles, from Keskin and Catay (2016), Table 2
Command: voltroute solve schneider/r103_21.txt --time-limit 10 --seed 1 --threads 1
