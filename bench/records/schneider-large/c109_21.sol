Route #1: 67 65 63 69 68 120 77 80 72 61 66
Route #2: 90 87 86 83 82 84 85 88 89 91
Route #3: 62 64 40 41 42 44 45 48 46 47 43 49
Route #4: 116 59 60 58 56 53 54 55 57 116
Route #5: 75 106 12 14 16 19 2 4 6 7 3 5
Route #6: 21 22 23 25 27 30 28 26 10 11 9 8
Route #7: 74 120 79 73 70 71 76 78 81 120
Route #8: 20 32 33 38 37 35 31 112 51 50 52
Route #9: 1 98 96 95 94 92 93 97 100 99 104
Route #10: 24 29 34 36 39 111 18 17 15 13
Cost: 1023.389965
Beats: 1033.67 with 10 vehicles, from Keskin and Catay (2016), Table 2
Command: voltroute solve schneider/c109_21.txt --time-limit 10 --seed 1 --threads 1
