<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
<testsuite name="texproof" tests="4" failures="2" errors="0" skipped="0" time="0.116">
<properties>
<property name="driver" value="plugin:./driver.so"/>
<property name="vendor" value="stored"/>
<property name="renderer" value="stored"/>
<property name="version" value="1.4"/>
<property name="profile" value="five_bit_filter.profile"/>
</properties>
<testcase classname="wraps" name="wraps.modes.2d.nearest.s_repeat.t_mirrored_repeat.around" time="0.000779"><failure message="Fail: 576 illegal pixels">at call 26 of 26: CheckImage()
pixel (0, 2): observed (51, 29, 51, 238), legal (143..146, 214..217, 224..227, 16..19), exact (145, 216, 226, 18)
unit 0: TEXTURE_2D at (-1.2141, -0.93284), NEAREST, level 0
  texel [3, 7] = (145, 216, 226, 18)
Specification: 3.8.7
Replay: texproof run wraps.modes.2d.nearest.s_repeat.t_mirrored_repeat.around --driver plugin:./driver.so --profile five_bit_filter.profile
</failure></testcase>
<testcase classname="wraps" name="wraps.modes.2d.nearest.s_repeat.t_mirrored_repeat.negative" time="0.000592"><failure message="Fail: 384 illegal pixels">at call 68 of 68: CheckImage()
pixel (18, 0): observed (118, 65, 90, 167), legal (43..46, 209..212, 129..132, 44..47), exact (45, 211, 131, 46)
unit 0: TEXTURE_2D at (0.4, -6.9544), NEAREST, level 0
  texel [1, 7] = (45, 211, 131, 46)
Specification: 3.8.7
Replay: texproof run shown.case --driver plugin:./driver.so --profile five_bit_filter.profile
</failure></testcase>
<testcase classname="wraps" name="wraps.modes.2d.nearest.s_repeat.t_repeat.high_edge" time="0.000173"/>
<testcase classname="wraps" name="wraps.modes.2d.nearest.s_repeat.t_repeat.low_edge" time="0.000318"/>
</testsuite>
</testsuites>
