"""Nodes and schedules in latitude and longitude, from the file to the verdict and back."""

import csv
import json
from collections import namedtuple
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from pyproj import Geod

from vcmproof import InputError, Status, certify, check, colour, draw, validate
from vcmproof.inputs.degrees import read_degrees
from vcmproof.question.points import point_text

# Along a parallel, 100.44 m apart.
ROW = "id,lat,lon\na,60.0000,10.0000\nb,60.0000,10.0018\nc,60.0000,10.0036\n"
PLACES = {"equator": (0, 0), "180°": (-17, 179.999), "pole": (89.999, 40), "south": (-90, 0)}


def scattered(centre, count=40):
    """Nodes within 400 m of a place."""
    random = np.random.default_rng(1)
    latitudes, longitudes = np.full((2, count), np.array(centre)[:, None], float)
    bearings, lengths = random.uniform(0, 360, count), random.uniform(0, 400, count)
    longitudes, latitudes, _ = Geod(ellps="WGS84").fwd(longitudes, latitudes, bearings, lengths)
    return pd.DataFrame({"lat": latitudes, "lon": longitudes})


@pytest.mark.parametrize(
    ("latitude", "longitude", "read"),
    [
        ("52.10", "-4", "(52.1, -4)"),
        ("52,125", "4,000", "(52.125, 4)"),
        ("+52.1°", "−4.3 °", "(52.1, -4.3)"),
        ("52.1 S", "W4.3", "(-52.1, -4.3)"),
        ("52.1°N", "004.3E", "(52.1, 4.3)"),
        ("52°06'36\"N", "4° 18′ 0″ W", "(52.11, -4.3)"),
        ("N 52° 06.6'", "4 18.0 E", "(52.11, 4.3)"),
        ("52 deg 6' 36.00\" S", "4:18:00", "(-52.11, 4.3)"),
        ("-0°30'", "-0 0 1", "(-0.5, -0.0002777778)"),
        ("1e-05", "1.000000000000000056e-01", "(0.00001, 0.1)"),
        ("-.5", "359.5", "(-0.5, 359.5)"),
        ("５２.１", "-0.0", "(52.1, 0)"),
    ],
)
def test_what_is_certain_is_read(latitude, longitude, read):
    assert point_text(read_degrees(latitude, longitude)) == read


@pytest.mark.parametrize(
    ("latitude", "longitude", "cause"),
    [
        ("139.7", "35.7", "139.7 is past 90°: latitude and longitude look swapped"),
        ("90.0000001", "100", "past 90°: if the positions are projected or scaled"),
        ("5206.123", "00418.456", "past 90°: if"),
        ("52", "360.1", "longitude 360.1 is not between"),
        ("52", "-180.1", "longitude -180.1 is not between"),
        ("4.3 E", "52.1 N", "'4.3 E' is no latitude: latitude and longitude look swapped"),
        ("-33.5 S", "4", "two signs"),
        ("", "4", "no latitude"),
        ("52", "NaN", "no longitude"),
        ("52", "4.3 O", "must be degrees"),  # East in German, and west in Spanish.
        ("52 06", "4", "must be degrees"),
        ("52.5°30'", "4", "must be degrees"),
        ("52°60'", "4", "must be degrees"),
        ('52°30"', "4", "must be degrees"),
        ("52.123.456", "4", "must be degrees"),
        ("1e+999999", "4", "must be degrees"),
    ],
)
def test_the_rest_is_refused_with_its_cause(latitude, longitude, cause):
    with pytest.raises(InputError, match=cause):
        read_degrees(latitude, longitude)


@pytest.mark.parametrize("centre", PLACES.values(), ids=PLACES)
def test_links_are_those_of_geodesics(centre):
    nodes = scattered(centre)
    p, q = np.triu_indices(len(nodes), 1)
    *_, lengths = Geod(ellps="WGS84").inv(nodes.lon[p], nodes.lat[p], nodes.lon[q], nodes.lat[q])
    result = validate(150, 1, nodes.assign(slot=0))
    assert result.links == result.conflicts == (lengths <= 150).sum() > 0


def test_every_command_runs_on_degrees(cli, write):
    nodes = write(ROW)
    assert "exactly 3 colours" in cli("certify", "101", "2", "--nodes", nodes, "-o", "c.json").out
    assert cli("check", "c.json", "--nodes", nodes).code == 0
    moved = cli("check", "c.json", "--nodes", write(ROW.replace("36", "37"), "moved.csv"))
    assert (moved.code, "the node 'c' at another place" in moved.out) == (1, True)
    assert cli("colour", "101", "1", "--nodes", nodes, "--thorough", "-o", "s.csv").code == 0
    assert cli("validate", "101", "1", "s.csv").code == 0
    clash = cli("validate", "101", "2", "s.csv")
    assert "a (60, 10) -> b (60, 10.0018) -> c (60, 10.0036)" in clash.out


def test_margins_are_in_metres_and_show_degrees(write):
    margins = validate(101, 1, write("lat,lon,slot\n60,10,a\n60,10.0036,a\n"), margins=True).margins
    assert float(margins.range_squared) ** 0.5 == pytest.approx(200.880, abs=0.002)
    assert margins.range_path == ((60, 10), (60, Decimal("10.0036")))


@pytest.mark.parametrize("ending", ["csv", "tsv", "json", "geojson"])
def test_a_schedule_is_read_back_as_the_same_network(ending, cli, write):
    nodes = write("Lng;Lat;z;name\n-70°30';33,5 S;1,250;a\n-70.5001;-33°30'01\";12;b\n")
    assert cli("colour", "50", "1", "--nodes", nodes, "-o", f"s.{ending}").code == 0
    assert validate(50, 1, f"s.{ending}").links == 1
    assert check(certify(50, 1, nodes=nodes), nodes=f"s.{ending}")[0].status is Status.VERIFIED


def test_a_schedule_repeats_the_degrees_as_they_were_written(cli, write):
    nodes = write("long;Lat (°);id\n10.0000;60,0;a\n10°00'06\" E;60.0000;b\n")
    rows = list(csv.reader(cli("colour", "5", "1", "--nodes", nodes).out.splitlines()))
    assert rows == [
        ["Lat (°)", "long", "colour", "id"],
        ["60,0", "10.0000", "0", "a"],
        ["60.0000", "10°00'06\" E", "0", "b"],
    ]


@pytest.mark.parametrize(
    "text",
    ["lat\tlon\n60.0 N\t10.0 W\n", "id,lat,lon\n,°N,deg\n,60,-10\n", "lat,lon\n°,°\n60,-10\n"],
)
def test_letters_and_units_do_not_upset_the_table(text, write):
    assert list(certify(1, 1, nodes=write(text)).colouring) == ["(60, -10)"]


def test_x_and_y_go_first_unless_an_option_says_otherwise(cli, write, caplog):
    nodes = write("x,y,z,lat,lon\n0,0,0,60,10\n1,0,900,60,10.0018\n")
    assert certify(101, 1, nodes=nodes, columns={"z": ""}).reading.columns == {"x": "x", "y": "y"}
    assert "give --column latitude=lat" in caplog.text
    options = "--column", "latitude=lat", "--column", "z="
    assert cli("colour", "101", "1", "--nodes", nodes, *options, "-o", "s.csv").code == 0
    assert validate(101, 1, "s.csv").reading.columns.keys() == {"latitude", "longitude", "colour"}


def test_an_origin_in_degrees_does_not_hide_the_nodes(write):
    site = {"origin": {"lat": 60, "lon": 10}, "nodes": [{"x": 0, "y": 0}, {"x": 1, "y": 0}]}
    assert certify(1, 1, nodes=write(json.dumps(site))).nodes == 2


def test_a_height_counts_only_as_z(write, caplog):
    nodes = write("lat,lon,Elevation (m)\n60,10,0\n60,10.0018,50\n")
    assert certify(101, 1, nodes=nodes).links == 1
    assert "It is z by --column z='Elevation (m)'" in caplog.text
    assert certify(101, 1, nodes=nodes, columns={"z": "Elevation (m)"}).links == 0


def test_nodes_at_one_place_need_ids(write):
    assert certify(1, 1, nodes=write("id,lat,lon\na,60,10\nb,60,10\n")).colours == 2
    with pytest.raises(InputError, match=r"line 3: the node \(60, 10\) is listed twice"):
        certify(1, 1, nodes=write("lat,lon\n60,10\n60.0,10.0\n"))


def test_python_sees_degrees():
    frame = pd.DataFrame({"Longitude": [10, 10.0018], "Latitude": [60.5, 60.5]})
    assert list(certify(101, 1, nodes=frame).colouring) == ["(60.5, 10)", "(60.5, 10.0018)"]
    rows = list(colour(101, 1, nodes=frame))
    assert (rows[1].latitude, rows[1].longitude) == (Decimal("60.5"), Decimal("10.0018"))
    assert (validate(101, 1, rows).links, validate(90, 1, rows).links) == (1, 0)
    same = validate(101, 1, [row._replace(colour=0) for row in rows])
    assert same.paths == ((rows[0][:2], rows[1][:2]),)
    assert validate(1, 1, frame[:1].assign(Latitude=0, Longitude=0, slot=1)).optimum is None


def test_named_pairs_are_degrees():
    place, swapped = namedtuple("place", "lat lon"), namedtuple("swapped", "lon lat")
    assert certify(90, 1, nodes={"a": place(60, 10), "b": place(60, 10.0018)}).links == 0
    with pytest.raises(InputError, match="some nodes are in degrees, and others are not"):
        certify(1, 1, nodes=[place(60, 10), (0, 0)])
    with pytest.raises(InputError, match="starts with the latitude"):
        certify(1, 1, nodes=[swapped(10, 60)])
    with pytest.raises(InputError, match="give fewest=True"):
        list(colour(1, 1, nodes=[place(60, 10)]))


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (ROW, {"spacing": 100}, "lie on no grid: leave out --spacing"),
        (ROW, {"triangular": True}, "lie on no grid"),
        (ROW, {"basis": "1,0,0,1"}, "degrees lie on no lattice"),
        (ROW, {"columns": {"x": "lon", "y": "lat"}}, "give --column latitude=lat --column"),
        (ROW, {"columns": {"x": "lon", "latitude": "lat"}}, "not both"),
        (ROW + "d,,\n", {}, "line 5: the node has no latitude"),
        ("gps_lat,gps_lon\n1,2\n", {}, "--column latitude=gps_lat --column longitude=gps_lon"),
        ("lat,east\n1,2\n", {}, "no column for longitude"),
        ("lat,lon,z (ft)\n1,2,3\n", {}, "'z \\(ft\\)' is not in metres"),
        ("lat_rad,lon\n1,2\n", {"columns": {"latitude": "lat_rad"}}, "is not in degrees"),
        ("lat,lon,z\n1,2,3\n1,3,\n", {}, r"the node \(1, 3\) has no z.*--column z="),
    ],
)
def test_refusals(text, options, cause, write):
    with pytest.raises(InputError, match=cause):
        list(colour(101, 1, nodes=write(text), **options))


def test_a_missing_height_is_never_taken_for_harmless(write):
    """At sea level these two are out of range, and 400 m below it they are not."""
    schedule = "lat,lon,z,slot\n31,35.5,-400,a\n31.1,35.5,{},a\n"
    assert validate(11087, 1, write(schedule.format("")), columns={"z": ""}).valid
    assert not validate(11087, 1, write(schedule.format(-400))).valid
    with pytest.raises(InputError, match="has no z"):
        validate(11087, 1, write(schedule.format("")))


@pytest.mark.parametrize(
    ("text", "radio", "warning"),
    [
        (ROW, {"radio_range": "0.2"}, "no two nodes are in range of each other. With degrees, R"),
        (ROW + "d,60,10\ne,60,10.0018\n", {"radio_range": "0.2"}, "under a hundredth"),
        (ROW, {"radio_range": 10**5}, "over 100 times the width of the whole network. With deg"),
        (ROW, {"radio_range": "100.441"}, "for 2 pairs of nodes the distance is within 2 mm of R"),
        (ROW, {"interference": "200.879"}, "for 1 pair of nodes the distance is within 2 mm of I"),
        (ROW + "d,0.0,0.0\n", {}, "1 node at (0, 0)"),
        (ROW + "north gate,,\n", {}, "line 5: 'north gate' is taken for a note"),
        ("lat,lon,z\n1,2,-9999\n", {}, "(1, 2, -9999) is judged at that depth"),
        ("lat,lon,E/W\n51,0.0001,E\n51,0.0002,W\n", {}, "'E/W' varies and is not read"),
    ],
)
def test_warnings(text, radio, warning, write, caplog):
    certify(**{"radio_range": 101, **radio}, hops=1, nodes=write(text))
    assert warning in caplog.text


@pytest.mark.parametrize("text", [ROW, "lat,lon\n0,0\n0,0.0009\n"])
def test_an_ordinary_file_draws_no_warning(text, write, caplog):
    certify("100.444", 1, nodes=write(text), interference=150)
    assert not caplog.text


@pytest.mark.parametrize("centre", PLACES.values(), ids=PLACES)
def test_the_picture_is_a_true_map_with_north_up(centre):
    nodes = scattered(centre, 8)
    figure = draw(1, 1, nodes=nodes)
    panel = figure.axes[0]
    places = np.array(panel.collections[0].get_offsets())
    origin = nodes.iloc[[np.hypot(*places.T).argmin()] * len(nodes)]
    bearings, _, lengths = Geod(ellps="WGS84").inv(origin.lon, origin.lat, nodes.lon, nodes.lat)
    expected = np.array(lengths) * [np.sin(np.radians(bearings)), np.cos(np.radians(bearings))]
    assert (panel.get_xlabel(), panel.get_ylabel()) == ("east (m)", "north (m)")
    assert places == pytest.approx(expected.T, abs=25)  # Close dots are moved apart.
