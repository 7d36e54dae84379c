Route #1: 115 58 75 77 74 86 114
Route #2: 120 32 26 31 29 27 121
Route #3: 114 59 87 112 11 10 9 97 112
Route #4: 66 117 19 49 18 23 25 21 48
Route #5: 65 80 95 91 68 101 54
Route #6: 118 76 63 119 33 30 28 34 50
Route #7: 112 13 52 24 22 20 116
Route #8: 55 106 70 88 82 98 90
Route #9: 53 14 47 113 15 12 16 17 60
Route #10: 69 110 79 78 73 7 46 108 61
Route #11: 93 71 102 72 41 104 40 35
Route #12: 62 84 85 118 89 51
Route #13: 57 99 64 116 83 56 92 94 67
Route #14: 42 44 36 37 38 39 43 104 81 96
Route #15: 100 108 45 4 2 6 8 3 5 1
Cost: 1859.37132
Beats: 1726.91 with 16 vehicles, from Keskin and Catay (2016), Table 2
Command: voltroute solve schneider/rc101_21.txt --time-limit 10 --seed 1 --threads 1
