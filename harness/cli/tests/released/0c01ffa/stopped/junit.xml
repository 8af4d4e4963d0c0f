<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
<testsuite name="texproof" tests="4" failures="1" errors="1" skipped="0" time="0.070">
<properties>
<property name="driver" value="plugin:./driver.so"/>
<property name="vendor" value="stored"/>
<property name="renderer" value="stored"/>
<property name="version" value="1.4"/>
<property name="profile" value="five_bit_filter.profile"/>
</properties>
<testcase classname="wraps" name="wraps.modes.2d.nearest.s_repeat.t_mirrored_repeat.around" time="0.000503"><failure message="Fail: 576 illegal pixels">at call 26 of 26: CheckImage()
pixel (0, 2): observed (51, 29, 51, 238), legal (143..146, 214..217, 224..227, 16..19), exact (145, 216, 226, 18)
unit 0: TEXTURE_2D at (-1.2141, -0.93284), NEAREST, level 0
  texel [3, 7] = (145, 216, 226, 18)
Specification: 3.8.7
Replay: texproof run wraps.modes.2d.nearest.s_repeat.t_mirrored_repeat.around --driver plugin:./driver.so --profile five_bit_filter.profile
</failure></testcase>
<testcase classname="wraps" name="wraps.modes.2d.nearest.s_repeat.t_repeat.high_edge" time="0.000036"/>
<testcase classname="wraps" name="wraps.modes.2d.nearest.s_repeat.t_repeat.low_edge" time="0.000227"/>
<testcase classname="texproof" name="unfinished"><error message="--fail-fast met an unexpected result"/></testcase>
</testsuite>
</testsuites>
