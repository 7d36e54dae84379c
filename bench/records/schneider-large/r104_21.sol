Route #1: 33 81 9 105 65 71 105 35 34 78
Route #2: 47 36 46 111 45 17 84 83 60
Route #3: 5 61 112 16 86 38 44 91 85 93
Route #4: 53 58 2 57 15 115 43 14 42 87 13
Route #5: 18 110 8 82 48 7 52 69 28
Route #6: 40 21 75 56 23 67 119 39 25 54
Route #7: 108 11 64 49 19 108 62 88 31 27
Route #8: 50 1 104 51 79 29 3 77 76 12 26
Route #9: 20 66 32 107 90 63 10 30 70
Route #10: 89 6 96 99 59 98 100 37 92 97 95 94
Route #11: 68 80 24 55 120 4 73 72 74 22 41
Cost: 1087.301603
Beats: 1088.43 with 11 vehicles, from Keskin and Catay (2016), Table 2
Command: voltroute solve schneider/r104_21.txt --time-limit 10 --seed 1 --threads 1
