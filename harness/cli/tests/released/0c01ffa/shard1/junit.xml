<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
<testsuite name="texproof" tests="2" failures="0" errors="0" skipped="0" time="0.021">
<properties>
<property name="driver" value="plugin:./driver.so"/>
<property name="vendor" value="stored"/>
<property name="renderer" value="stored"/>
<property name="version" value="1.4"/>
<property name="profile" value="five_bit_filter.profile"/>
</properties>
<testcase classname="wraps" name="wraps.modes.2d.nearest.s_repeat.t_repeat.high_edge" time="0.000061"/>
<testcase classname="wraps" name="wraps.modes.2d.nearest.s_repeat.t_repeat.low_edge" time="0.000317"/>
</testsuite>
</testsuites>
