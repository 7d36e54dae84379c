Route #1: 26 39 56 118 75 72 73 74 22 41
Route #2: 55 25 120 54 4 119 67 23 21
Route #3: 24 102 68 79 3 77 76 28
Route #4: 6 60 83 45 17 84 5 110 88 31
Route #5: 53 58 40 2 115 15 43 42 87 57
Route #6: 1 66 107 32 30 70
Route #7: 114 100 14 38 86 112 44 37
Route #8: 62 106 10 90 63 64 11 19 108
Route #9: 50 33 81 34 78 29 102 80 12
Route #10: 93 61 112 16 91 85 98 92 99 59 97 95 13
Route #11: 110 8 46 36 49 109 47 48 82 18
Route #12: 94 114 96 89 7 52 69 27
Route #13: 104 9 65 35 71 105 20 51
Cost: 1268.29418
Beats: 1271.35 with 13 vehicles, from Keskin and Catay (2016), Table 2
Command: voltroute solve schneider/r103_21.txt --time-limit 10 --seed 1 --threads 1
