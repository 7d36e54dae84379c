<?xml version="1.0" encoding="UTF-8"?>
<instance>
  <network>
    <nodes>
      <node id="0" type="0"><cx>50</cx><cy>50</cy></node>
      <node id="1" type="1"><cx>62</cx><cy>71</cy></node>
      <node id="2" type="1"><cx>78</cx><cy>44</cy></node>
      <node id="3" type="1"><cx>35</cx><cy>80</cy></node>
      <node id="4" type="1"><cx>18</cx><cy>57</cy></node>
      <node id="5" type="1"><cx>27</cx><cy>22</cy></node>
      <node id="6" type="1"><cx>66</cx><cy>15</cy></node>
      <node id="7" type="2"><cx>70</cx><cy>55</cy><custom><cs_type>fast</cs_type></custom></node>
      <node id="8" type="2"><cx>28</cx><cy>62</cy><custom><cs_type>slow</cs_type></custom></node>
      <node id="9" type="2"><cx>45</cx><cy>22</cy><custom><cs_type>fast</cs_type></custom></node>
    </nodes>
  </network>
  <fleet>
    <vehicle_profile type="0">
      <max_travel_time>8</max_travel_time>
      <speed_factor>40</speed_factor>
      <custom>
        <consumption_rate>125</consumption_rate>
        <battery_capacity>10000</battery_capacity>
        <charging_functions>
          <function cs_type="fast">
            <breakpoint><battery_level>0</battery_level><charging_time>0</charging_time></breakpoint>
            <breakpoint><battery_level>8000</battery_level><charging_time>0.25</charging_time></breakpoint>
            <breakpoint><battery_level>10000</battery_level><charging_time>0.5</charging_time></breakpoint>
          </function>
          <function cs_type="slow">
            <breakpoint><battery_level>0</battery_level><charging_time>0</charging_time></breakpoint>
            <breakpoint><battery_level>8000</battery_level><charging_time>1.0</charging_time></breakpoint>
            <breakpoint><battery_level>10000</battery_level><charging_time>2.0</charging_time></breakpoint>
          </function>
        </charging_functions>
      </custom>
    </vehicle_profile>
  </fleet>
  <requests>
    <request id="1" node="1"><service_time>0.5</service_time></request>
    <request id="2" node="2"><service_time>0.5</service_time></request>
    <request id="3" node="3"><service_time>0.5</service_time></request>
    <request id="4" node="4"><service_time>0.5</service_time></request>
    <request id="5" node="5"><service_time>0.5</service_time></request>
    <request id="6" node="6"><service_time>0.5</service_time></request>
  </requests>
</instance>
