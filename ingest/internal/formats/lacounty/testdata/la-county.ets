000ET0024      County of Example
000ET0024      NOVEMBER 05, 2024 - GENERAL ELECTION
000TD0024      22:00 11/05/2024
001CC00  03    MAYOR
001CN00  03       ANN PEÑA               DEM                                 1,500     60.0
001CN00  03       BO                     REP                                 1,000     40.0
001PR00  03    TOTAL PRECINCTS          2            PRECINCTS REPORTING         2      100
001DR00  03    REGISTRATION         4,000
999EF0024      9
