package org.fairpoints.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellTextTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-01-31",
                "2024/1/31",
                "2024.01.31",
                "20240131",
                "20240131235959",
                "20240131T101500Z",
                "2024-01-31T23:30:00-08:00",
                "2024-01-31 00:10:26 +0200",
                "2024-01-31T20:15:27.893Z",
                "31/01/2024 07:05",
                "31.01.24",
                "31-1-2024",
                "31/1/24 12:16 PM",
                "31/01/2024, 9:05:11 am",
                "31 Jan 2024",
                "31-JAN-24",
                "January 31st, 2024",
                "Jan 31, 2024 at 9:05 PM",
                "Wednesday, 31 January 2024",
                "Wed Jan 31 10:00:00 UTC 2024",
                "Wed, 31 Jan 2024 10:00:00 GMT",
                "31. Januar 2024",
                "31 janv. 2024",
                "31 de enero de 2024",
                "2024年1月31日",
                "２０２４-０１-３１",
                "10:15 31/01/2024",
                "45322",
                "45322.99",
                "45322,5",
                "1706745599",
                "1706659200000",
                "1706659200.25"
            })
    void theDayIsReadAsWritten(String cell) {
        String day = cell.substring(0, DateText.endOfDay(cell.toCharArray(), 0, cell.length()));
        for (String text : List.of(cell, day)) {
            assertThat(LocalDate.ofEpochDay(DateText.parse(text).dayIn(DateOrder.DMY)))
                    .isEqualTo("2024-01-31");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "2024-02-30",
                "2024-13-01",
                "0000-00-00",
                "1970-01-01",
                "1900-01-01",
                "9999-12-31",
                "32/13/2024",
                "Jan 2024",
                "12:30:00",
                "4.50",
                "C0000001",
                "Total",
                "#N/A"
            })
    void theseAreNoDates(String cell) {
        assertThat(DateText.parse(cell)).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-01-31T23:30:00-08:00 | 23:30 | -08:00
            2024-01-31T23:30-05:00[America/Port-au-Prince] | 23:30 | -05:00
            2024-01-31 00:10:26 +0545 | 00:10 | +05:45
            2024-01-31T20:15:27.893Z | 20:15 | Z
            31/01/2024 9:05 p.m. GMT-3 | 21:05 | -03:00
            31/01/2024 12:05AM | 00:05 |
            20:15 31-01-2024 | 20:15 |
            8:15 PM, 31-Jan-2024 | 20:15 |
            20:15 2024-01-31 -0800 | 20:15 | -08:00
            2024-01-31 15:30:00 America/Chicago | 15:30 |
            2024-01-31 15:30 (Europe/Zurich) | 15:30 |
            2024-01-31 10:00-11:00 | 10:00 |
            2024-01-31 9:00-9:45 | 09:00 |
            01/31/2024 11:30 AM - 12:30 PM | 11:30 |
            01/31/2024 12:30PM-1:30PM | 12:30 |
            01/31/2024 1:00 - 2:00 PM | 13:00 |
            01/31/2024 11:30-12:30 PM | 11:30 |
            01/31/2024 12:30-1:30 PM | 12:30 |
            01/31/2024 10:00 a.m.-11:00 a.m. | 10:00 |
            2024-01-31 23:00-00:00 | 23:00 |
            2024-01-31 10:00 -05:00 | 10:00 | -05:00
            2024-01-31 10:00 GMT-05:00 | 10:00 | -05:00
            2024-01-31 06:00-0800 | 06:00 | -08:00
            1/31/2024 7:05:00 PM-08:00 | 19:05 | -08:00
            2024-01-31T07:00-08:00 | 07:00 | -08:00
            2024-01-31 07:00:00-08:00 | 07:00 | -08:00
            1/31/2024 7:05:00 AM -08:00 | 07:05 | -08:00
            1706732100 | 20:15 | Z
            1706732100.25 | 20:15 | Z
            /Date(1706732100250+0100)/ | 20:15 | Z
            20240131T201500Z | 20:15 | Z
            20240131201500 | 20:15 |
            """)
    void theTimeAndItsOffsetAreReadAsWritten(String cell, LocalTime time, ZoneOffset offset) {
        int clock = Clock.of(cell.toCharArray(), 0, cell.length());
        assertThat(LocalTime.MIDNIGHT.plusMinutes(Clock.minute(clock))).isEqualTo(time);
        assertThat(Clock.hasOffset(clock) ? ZoneOffset.ofTotalSeconds(60 * Clock.offsetMinutes(clock)) : null)
                .isEqualTo(offset);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            $8.00 | POINT | 8
            -$105.00 | POINT | -105
            $-105.00 | POINT | -105
            ($1,234.50) | POINT | -1234.5
            $(4.50) | POINT | -4.5
            4.50- | POINT | -4.5
            −4.5 | POINT | -4.5
            1.234,50 € | COMMA | 1234.5
            1 234,5 kr | COMMA | 1234.5
            CHF 1'234.50 | POINT | 1234.5
            1,23,456 | POINT | 123456
            R$ 4,50 | COMMA | 4.5
            45,- | COMMA | 45
            45:- | POINT | 45
            RM 12.50 | POINT | 12.5
            4.5e+00 | POINT | 4.5
            .5 | POINT | 0.5
            12,5% | COMMA | 0.125
            ４.５ | POINT | 4.5
            4,50 | POINT | NaN
            0.250 | COMMA | NaN
            1,2,3 | POINT | NaN
            (4.50 | POINT | NaN
            about 4 | POINT | NaN
            4.5k | POINT | NaN
            NaN | POINT | NaN
            1e999 | POINT | NaN
            """)
    void numbersAreReadAsPeopleWriteThem(String cell, DecimalMark mark, double expected) {
        assertThat(Double.valueOf(NumberText.parse(cell, mark))).isEqualTo(Double.valueOf(expected));
    }
}
