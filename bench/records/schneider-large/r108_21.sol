Route #1: 26 54 55 25 120 4 72 73 21 40 58 53
Route #2: 1 70 30 104 51 9 81 33 77 76 28
Route #3: 50 3 79 29 24 102 68 80 12
Route #4: 74 75 56 39 119 67 23 118 22 41
Route #5: 94 114 96 99 59 92 37 98 91 100 42 87 97 95 13
Route #6: 106 10 32 90 63 64 11 108 88 31
Route #7: 62 19 48 47 109 49 36 46 8
Route #8: 93 85 112 44 38 14 43 115 15 57 2
Route #9: 5 84 61 16 86 17 111 45 83 60 6
Route #10: 89 18 110 82 7 52 69 27
Route #11: 104 20 66 65 71 105 35 34 78
Cost: 1042.628199
Beats: 1050.04 with 11 vehicles, from Keskin and Catay (2016), Table 2
Command: voltroute solve schneider/r108_21.txt --time-limit 10 --seed 1 --threads 1
