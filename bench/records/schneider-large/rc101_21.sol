Route #1: 110 14 47 11 10 12 15 113 16 17
Route #2: 120 32 26 31 29 27 121
Route #3: 65 99 64 116 83 56 92 94 67
Route #4: 53 13 59 112 9 97
Route #5: 62 84 85 118 89 51
Route #6: 118 76 63 119 33 30 28 34 50
Route #7: 100 108 45 4 2 6 8 3 5 1
Route #8: 115 58 75 77 74 86 114
Route #9: 93 71 72 41 35 104
Route #10: 80 95 91 68 101 81 54 96
Route #11: 69 110 55 70 88 82 98 90
Route #12: 116 57 52 87 24 22 20 117
Route #13: 110 79 78 73 7 46 108 60
Route #14: 66 117 19 49 18 23 25 21 48
Route #15: 42 44 36 37 38 39 43 104 40 61
Cost: 1829.506538
Beats: 1726.91 with 16 vehicles, from Keskin and Catay (2016), Table 2
Command: voltroute solve schneider/rc101_21.txt --time-limit 10 --seed 1 --threads 1
