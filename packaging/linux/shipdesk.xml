<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-shipdesk">
    <comment>ShipDesk project</comment>
    <sub-class-of type="application/json"/>
    <icon name="shipdesk"/>
    <glob pattern="*.shipdesk"/>
  </mime-type>
</mime-info>
